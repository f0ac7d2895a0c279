package dev.selvage.cli.solver;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.analysis.Match;
import dev.selvage.cli.table.CsvWriter;
import dev.selvage.cli.table.Decimal;
import dev.selvage.cli.table.TableException;
import dev.selvage.generator.spec.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * A simulator that filters CSV, started once for each run. A run's files stay in a folder of its
 * own until the match has saved it, so one that outlives a killed command is not made again.
 */
public final class SimulatorProgram implements Match.Simulator {
  /**
   * The shell notes the exit code, which the command may not live to see. After a signal to the
   * whole job, such as Ctrl-C, it notes only success, for a failure is then not the run's own.
   */
  private static final String WRAPPER =
      """
      stopped=; trap 'stopped=" stopped"' INT TERM HUP
      [ -z "$stopped" ] || exit
      "$0" -c "$2"; code=$?
      if [ -z "$stopped" ] || [ $code = 0 ]; then echo "$code$stopped" > "$1"; fi
      """;

  private final String command;
  private final Definition definition;
  private final Path parent;
  private final @Nullable Decimal decimal;

  public SimulatorProgram(
      String command, Definition definition, Path parent, @Nullable Decimal decimal) {
    this.command = command;
    this.definition = definition;
    this.parent = parent.toAbsolutePath().normalize();
    this.decimal = decimal;
  }

  @Override
  public double[][] run(double[][] points) throws IOException, InterruptedException {
    Path folder = folderOf(points);
    Path exit = folder.resolve("exit");
    while (Files.exists(folder) && exitCode(exit).isEmpty() && isStillRunning(exit)) {
      Thread.sleep(200);
    }

    try (ShellProcess process = new ShellProcess(folder, () -> {})) {
      settle(process, exit, points);
      if (exitCode(exit).isEmpty()) {
        FileUtils.deleteDirectory(folder.toFile());
        Files.createDirectories(folder);
        Files.writeString(process.in, table(points));
        if (ShellProcess.ON_WINDOWS) {
          Files.writeString(exit, Integer.toString(process.run(command)));
        } else {
          process.run(
              List.of(
                  ShellProcess.shell(),
                  "-c",
                  WRAPPER,
                  ShellProcess.shell(),
                  exit.toString(),
                  command));
        }
      }
      settle(process, exit, points);
      return results(process, exitCode(exit), points);
    }
  }

  @Override
  public void saved(double[][] points) throws IOException {
    // Without its exit code, what is left of the folder counts for nothing.
    Files.deleteIfExists(folderOf(points).resolve("exit"));
    FileUtils.deleteQuietly(folderOf(points).toFile());
  }

  /** A run that ended well despite a signal has finished only if all its results are there. */
  private void settle(ShellProcess process, Path exit, double[][] points) throws IOException {
    if (exitCode(exit).endsWith("stopped")) {
      boolean complete;
      try {
        complete =
            Stream.of(results(process, "0", points))
                .flatMapToDouble(DoubleStream::of)
                .noneMatch(Double::isNaN);
      } catch (EmulatorException e) {
        complete = false;
      }
      Files.writeString(exit, complete ? "0" : "");
    }
  }

  private double[][] results(ShellProcess process, String exitCode, double[][] points)
      throws IOException {
    if (exitCode.isEmpty()) {
      throw new InterruptedIOException(
          "the simulator was interrupted; give the same command again to go on");
    }
    if (!exitCode.equals("0")) {
      throw new EmulatorException(
          "the simulator "
              + Words.quote(command)
              + " ended with exit code "
              + exitCode
              + process.errorTail());
    }
    try (InputStream stream = Files.newInputStream(process.out)) {
      return SimulatorOutput.read(stream, definition, points, decimal);
    } catch (TableException e) {
      throw new EmulatorException(e.getMessage() + process.errorTail(), e);
    }
  }

  private static String exitCode(Path file) throws IOException {
    return Files.exists(file) ? Files.readString(file).strip() : "";
  }

  /** Returns whether the wrapper of an earlier command is still at work on a run. */
  private static boolean isStillRunning(Path exit) {
    return ProcessHandle.allProcesses()
        .anyMatch(
            each ->
                each.info()
                    .commandLine()
                    .filter(line -> line.contains(exit.toString()))
                    .isPresent());
  }

  private Path folderOf(double[][] points) throws IOException {
    return parent.resolve("run-" + UUID.nameUUIDFromBytes(table(points).getBytes(UTF_8)));
  }

  private String table(double[][] points) throws IOException {
    StringWriter text = new StringWriter();
    CsvWriter csv = new CsvWriter(text);
    csv.texts(definition.inputs().stream().map(Definition.Input::name).toList()).endRow();
    for (double[] point : points) {
      csv.exactPoint(definition.inputs(), point).endRow();
    }
    return text.toString();
  }
}
