package dev.selvage.maven;

import static java.util.Objects.requireNonNull;

import dev.selvage.support.AtomicFile;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** The record of what a build generated, by the spec's path within its folder. */
final class Ledger {
  private Ledger() {}

  /**
   * One generated file.
   *
   * @param cause a digest of all that decides its content and place
   * @param content a digest of the file as it was written
   */
  record Entry(String cause, String content, Path file) {
    boolean isIntact() throws IOException {
      return Files.isRegularFile(file) && GeneratorVersion.digest(file).equals(content);
    }
  }

  /** Returns the entries. A damaged one is forgotten, which only costs a regeneration. */
  static Map<String, Entry> read(Path record) throws IOException {
    Map<String, Entry> entries = new TreeMap<>();
    if (!Files.exists(record)) {
      return entries;
    }
    Properties properties = new Properties();
    try (Reader reader = Files.newBufferedReader(record)) {
      properties.load(reader);
      for (String spec : properties.stringPropertyNames()) {
        String[] parts = properties.getProperty(spec).split(" ", 3);
        if (parts.length == 3) {
          entries.put(
              spec, new Entry(parts[0], parts[1], record.resolveSibling(parts[2]).normalize()));
        }
      }
    } catch (IllegalArgumentException | CharacterCodingException e) {
      entries.clear();
    }
    return entries;
  }

  /** Paths are relative, so that a copy of the project never touches the original's files. */
  static void write(Path record, Map<String, Entry> entries) throws IOException {
    Path folder = Files.createDirectories(requireNonNull(record.getParent()));
    Properties properties = new Properties();
    entries.forEach(
        (spec, entry) ->
            properties.setProperty(
                spec,
                entry.cause() + " " + entry.content() + " " + folder.relativize(entry.file())));
    AtomicFile.write(record, writer -> properties.store(writer, null));
  }
}
