package dev.selvage.analysis.internal.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.support.AtomicFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files of a match. Only one match at a time may have them. */
public final class MatchFolder implements Closeable {
  private final Path folder;

  /** What only a later start needs. */
  private final Path state;

  private final FileChannel lock;

  public MatchFolder(Path folder) throws IOException {
    this.folder = folder;
    state = Files.createDirectories(Files.createDirectories(folder).resolve("state"));
    lock =
        FileChannel.open(
            state.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (!acquire(lock)) {
      lock.close();
      throw new EmulatorException(
          folder + ": another match is using this folder; wait for it, or choose another");
    }
    AtomicFile.removeUnfinished(folder);
    AtomicFile.removeUnfinished(state);
  }

  private static boolean acquire(FileChannel lock) {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      // Some cluster file systems have no locks, which must not keep a match from running.
      return true;
    }
  }

  public Path runs() {
    return folder.resolve("runs.csv");
  }

  public Path model(int wave) {
    return folder.resolve("wave-" + wave + ".json");
  }

  public Path report() {
    return folder.resolve("report.html");
  }

  public void saveSurvivors(Definition space, double[][] points, double[] implausibility)
      throws IOException {
    NumberFile.write(
        folder.resolve("survivors.csv"),
        Stream.concat(names(space).stream(), Stream.of("implausibility")).toList(),
        0,
        space.inputs(),
        IntStream.range(0, points.length)
            .mapToObj(
                i ->
                    DoubleStream.concat(
                            DoubleStream.of(points[i]), DoubleStream.of(implausibility[i]))
                        .toArray()));
  }

  public void saveDesign(int wave, Definition space, double[][] points) throws IOException {
    NumberFile.write(designFile(wave), names(space), 0, space.inputs(), Stream.of(points));
  }

  /** Returns a wave's design, which it must keep to once it has a run. */
  public double[][] design(int wave, Definition space) throws IOException {
    if (!Files.exists(designFile(wave))) {
      throw new EmulatorException(
          runs()
              + " has runs of wave "
              + wave
              + ", but their design "
              + designFile(wave)
              + " is missing; restore it, or choose a new folder and give these as earlier runs");
    }
    return NumberFile.read(designFile(wave), names(space), 0, space.inputs()).stream()
        .map(NumberFile.Row::cells)
        .toArray(double[][]::new);
  }

  /** Notes all that a wave's model was made from. */
  public void recordModel(int wave, String recipe) throws IOException {
    String digest = digest(wave, recipe);
    AtomicFile.write(digestFile(wave), writer -> writer.write(digest));
  }

  /** Returns whether a wave's model is there, unchanged, and was made from just this. */
  public boolean holdsModel(int wave, String recipe) throws IOException {
    return Files.exists(model(wave))
        && Files.exists(digestFile(wave))
        && Arrays.equals(
            Files.readAllBytes(digestFile(wave)), digest(wave, recipe).getBytes(UTF_8));
  }

  private String digest(int wave, String recipe) throws IOException {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(recipe.getBytes(UTF_8));
      return HexFormat.of().formatHex(digest.digest(Files.readAllBytes(model(wave))));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  private Path designFile(int wave) {
    return state.resolve("design-" + wave + ".csv");
  }

  private Path digestFile(int wave) {
    return state.resolve("wave-" + wave + ".sha256");
  }

  private static List<String> names(Definition space) {
    return space.inputs().stream().map(Definition.Input::name).toList();
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
