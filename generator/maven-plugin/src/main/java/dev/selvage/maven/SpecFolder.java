package dev.selvage.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.selvage.EmulatorException;
import dev.selvage.engine.source.Source;
import dev.selvage.generator.Generator;
import dev.selvage.generator.source.EmulatorSource;
import dev.selvage.generator.spec.Fault;
import dev.selvage.generator.spec.FilePlace;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.yaml.SpecFile;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Brings a folder of generated classes up to date with a folder of specs and one of models. */
final class SpecFolder {
  record Outcome(List<Path> specs, List<Path> generated, List<Path> removed, List<Fault> faults) {}

  private final Path folder;
  private final Path models;
  private final Path output;
  private final Path record;
  private final String generatorVersion;
  private final List<Path> generated = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private final Map<String, Ledger.Entry> current = new TreeMap<>();

  SpecFolder(Path folder, Path models, Path output, Path record, String generatorVersion) {
    this.models = models;
    this.folder = folder;
    this.output = output.toAbsolutePath().normalize();
    this.record = record.toAbsolutePath().normalize();
    this.generatorVersion = generatorVersion;
  }

  Outcome update() throws IOException {
    Map<String, Ledger.Entry> previous = Ledger.read(record);
    List<Path> specs =
        Stream.concat(files(folder, "ya?ml").stream(), files(models, "json").stream()).toList();
    List<Path> stale = new ArrayList<>();
    // Those that stand come first, so that a new spec cannot take a class from one of them.
    for (Path spec : specs) {
      Ledger.Entry entry = previous.get(key(spec));
      if (entry != null && entry.cause().equals(cause(read(spec))) && entry.isIntact()) {
        current.put(key(spec), entry);
      } else {
        stale.add(spec);
      }
    }
    for (Path spec : stale) {
      try {
        generate(spec);
      } catch (SpecException e) {
        faults.addAll(e.faults());
      }
    }
    List<Path> removed = removeUnclaimed(previous);
    if (!current.equals(previous)) {
      Ledger.write(record, current);
    }
    return new Outcome(specs, generated, removed, faults);
  }

  private void generate(Path file) throws IOException {
    byte[] content = read(file);
    EmulatorSource source =
        isModel(file)
            ? fromModel(file, content)
            : Generator.source(SpecFile.read(file.toString(), new ByteArrayInputStream(content)));
    for (Map.Entry<String, Ledger.Entry> other : current.entrySet()) {
      // Some file systems ignore case.
      if (other
          .getValue()
          .file()
          .toString()
          .equalsIgnoreCase(output.resolve(source.path()).toString())) {
        throw new SpecException(
            new FilePlace(file.toString(), 1, 1),
            other.getKey()
                + " also generates "
                + source.className()
                + "; change one spec's name or package, or move a model into a subfolder");
      }
    }
    Path written = source.writeUnder(output);
    generated.add(written);
    current.put(
        key(file), new Ledger.Entry(cause(content), GeneratorVersion.digest(written), written));
  }

  /** A file that has changed since it was written is someone's work, and stays. */
  private List<Path> removeUnclaimed(Map<String, Ledger.Entry> previous) throws IOException {
    List<Path> removed = new ArrayList<>();
    for (Ledger.Entry entry : previous.values()) {
      if (current.values().stream().noneMatch(claim -> claim.file().equals(entry.file()))
          && entry.isIntact()) {
        Files.delete(entry.file());
        removed.add(entry.file());
      }
    }
    return removed;
  }

  /** A model's faults have no line of their own. */
  private EmulatorSource fromModel(Path file, byte[] content) throws IOException {
    Optional<String> packageName =
        Optional.ofNullable(models.relativize(file).getParent())
            .map(within -> within.toString().replace(File.separatorChar, '.'));
    try {
      Source source =
          Source.read(String.valueOf(file.getFileName()), new ByteArrayInputStream(content));
      if (!source.isModel()) {
        throw new EmulatorException(
            "this is not a Selvage model; make one with fit, or move the file out of this folder");
      }
      return source.generate(packageName);
    } catch (EmulatorException | SpecException e) {
      throw new SpecException(new FilePlace(file.toString(), 1, 1), String.valueOf(e.getMessage()));
    }
  }

  private static boolean isModel(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".json");
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      // A leading dot marks an editor's lock or backup.
      return files
          .filter(
              file ->
                  Files.isRegularFile(file)
                      && String.valueOf(file.getFileName()).matches("(?i)[^.].*\\." + ending))
          .sorted()
          .toList();
    }
  }

  private static byte[] read(Path spec) throws IOException {
    try (InputStream stream = Files.newInputStream(spec)) {
      return isModel(spec) ? stream.readAllBytes() : stream.readNBytes(SpecFile.LARGEST + 1);
    }
  }

  private String key(Path spec) {
    return (isModel(spec) ? models : folder).relativize(spec).toString();
  }

  private String cause(byte[] spec) {
    return GeneratorVersion.digest(
        (generatorVersion + record.relativize(output) + GeneratorVersion.digest(spec))
            .getBytes(UTF_8));
  }
}
