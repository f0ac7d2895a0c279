package dev.selvage.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps generated/ equal to what the build generates. With -Drefresh, it makes it so. */
class CheckedInSourceTest {
  private static final Path CHECKED_IN = Path.of("generated");

  @Test
  void theCheckedInSourceIsFresh() throws IOException {
    Map<String, String> built = sources(Path.of(System.getProperty("generated.sources")));
    assertThat(built).containsKeys("ToyEmulator.java", "ToyLineEmulator.java");
    if (System.getProperty("refresh") != null) {
      for (String name : sources(Files.createDirectories(CHECKED_IN)).keySet()) {
        Files.delete(CHECKED_IN.resolve(name));
      }
      for (Map.Entry<String, String> source : built.entrySet()) {
        Files.writeString(CHECKED_IN.resolve(source.getKey()), source.getValue());
      }
    }
    Map<String, String> kept = sources(CHECKED_IN);
    assertThat(
            Stream.concat(built.keySet().stream(), kept.keySet().stream())
                .filter(name -> !Objects.equals(built.get(name), kept.get(name))))
        .as(
            "stale files in generated-examples/generated; refresh them with: mvn clean test -Drefresh")
        .isEmpty();
  }

  private static Map<String, String> sources(Path folder) throws IOException {
    Map<String, String> sources = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        sources.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return sources;
  }
}
