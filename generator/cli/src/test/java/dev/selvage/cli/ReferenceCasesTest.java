package dev.selvage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The reference cases, whose expected values come from a 150-digit brute force. */
class ReferenceCasesTest {
  static List<Path> cases() throws IOException {
    try (Stream<Path> files = Files.walk(Run.CASES)) {
      return files
          .filter(file -> file.endsWith("spec.yaml"))
          .map(Path::getParent)
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void predictGivesTheReferenceOrRefuses(Path folder, @TempDir Path scratch) throws IOException {
    Path matrix = scratch.resolve("covariance.csv");
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "predict",
                folder.resolve("spec.yaml"),
                "--at",
                folder.resolve("points.csv"),
                "--covariance",
                matrix));
    boolean trained = Files.exists(folder.resolve("runs.csv"));
    if (trained) {
      arguments.addAll(List.of("--runs", folder.resolve("runs.csv")));
    }
    Run run = Run.of(arguments.toArray());
    if (Files.exists(folder.resolve("must-mention.txt"))) {
      new Run(run.exit(), run.out(), run.err().replace(folder.toString(), ""))
          .failedWith(
              Files.readAllLines(folder.resolve("must-mention.txt")).toArray(String[]::new));
      assertThat(matrix).doesNotExist();
      return;
    }
    double tolerance = trained ? 1e-8 : 1e-9;
    String expected = Files.readString(folder.resolve("expected.csv"));
    for (String column : expected.lines().findFirst().orElseThrow().split(",", -1)) {
      assertThat(Run.column(run.succeeded().out(), column))
          .containsExactly(Run.column(expected, column), within(tolerance));
    }
    assertThat(numbers(matrix))
        .containsExactly(numbers(folder.resolve("expected-covariance.csv")), within(tolerance));
  }

  private static double[] numbers(Path file) throws IOException {
    return Arrays.stream(Files.readString(file).split("[,\\s]+"))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
