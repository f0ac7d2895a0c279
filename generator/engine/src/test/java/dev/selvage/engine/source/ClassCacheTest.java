package dev.selvage.engine.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.selvage.generator.yaml.SpecFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ClassCacheTest {
  @TempDir Path folder;
  private final AtomicInteger compiled = new AtomicInteger();

  private void get(ClassCache cache, String key) {
    byte[] code = key.repeat(1000).getBytes(UTF_8);
    assertThat(
            cache
                .get(
                    key,
                    () -> {
                      compiled.incrementAndGet();
                      return Map.of("C", code);
                    })
                .get("C"))
        .isEqualTo(code);
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @Test
  void anEntryServesUntilItIsDamagedAndIsThenReplaced() throws IOException {
    ClassCache cache = new ClassCache(folder, 1 << 20);
    get(cache, "a");
    byte[] good = Files.readAllBytes(files().get(0));
    byte[] flipped = good.clone();
    flipped[500] ^= 1;
    for (byte[] bad : List.of(flipped, Arrays.copyOf(good, 400), new byte[0])) {
      Files.write(files().get(0), bad);
      get(cache, "a");
      get(cache, "a");
    }
    assertThat(compiled).hasValue(4);
  }

  @Test
  void manyThreadsKeepItWithinItsSizeAndLeaveOtherFiles() throws IOException {
    Path own = Files.writeString(folder.resolve("notes.txt"), "mine");
    ClassCache cache = new ClassCache(folder, 10_000);
    IntStream.range(0, 400).parallel().forEach(i -> get(cache, "k" + i % 23));
    get(cache, "z");

    assertThat(files().stream().mapToLong(file -> file.toFile().length()).sum())
        .isBetween(1000L, 10_004L);
    assertThat(own).hasContent("mine");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFolderThatCannotBeMadeOrThatOthersCanWriteIsNotUsed() throws IOException {
    get(new ClassCache(Files.createFile(folder.resolve("file")).resolve("cache"), 1 << 20), "a");
    ClassCache cache = new ClassCache(folder, 1 << 20);
    get(cache, "a");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    get(cache, "a");
    assertThat(compiled).hasValue(3);
  }

  @Test
  void specsShareAKeyExactlyWhenTheyShareTheirSource() {
    String spec =
        "{name: A, package: p, outputs: [f], inputs: [{name: u, range: [1, 2], theta: 3, kernel: gaussian}, {name: v, range: [0, 4]}], prior: {mean: 5, variance: 6, nugget: 0.7, roughness: 0.08, tolerance: 0.09}, boundaries: [{name: K, at: {u: 1.5}, value: sin(v)}]}";
    List<String> specs =
        Stream.of(
                "A,>B,",
                "p,>q,",
                "[f]>[g]",
                "[f]>[{name: f, scale: log}]",
                "2]>3]",
                "3,>4,",
                "gaussian>matern52",
                "gaussian>gaussian, warp: 0",
                "gaussian>gaussian, scale: log",
                "4]>4], active: false",
                "mean: 5>mean: 4",
                "mean: 5>mean: u",
                "6>7",
                "0.7>0",
                "0.08>0",
                "0.09>0.1",
                "K>L",
                "1.5>1.25",
                "sin>cos",
                ", value: sin(v)>",
                "A>A")
            .map(change -> change.split(">", -1))
            .map(change -> spec.replace(change[0], change[1]))
            .toList();

    assertThat(specs.stream().map(text -> ClassKey.of(SpecFile.parse("a", text))))
        .doesNotHaveDuplicates();
    assertThat(ClassKey.of(SpecFile.parse("b", "# moved\n" + spec.replace("], ", "],\n "))))
        .isEqualTo(ClassKey.of(SpecFile.parse("a", spec)));
  }
}
