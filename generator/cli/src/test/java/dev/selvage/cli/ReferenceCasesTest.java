package dev.selvage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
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

  static List<Path> solvable() throws IOException {
    return cases().stream()
        .filter(
            folder ->
                Stream.of("moving/channel", "moving/oblique", "gradient/moving", "gradient/outputs")
                        .anyMatch(folder::endsWith)
                    || (Stream.of("trained", "outputs", "transformed")
                            .anyMatch(folder.getParent()::endsWith)
                        && !folder.endsWith("plain")))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void predictGivesTheReferenceOrRefuses(Path folder, @TempDir Path scratch) throws IOException {
    check(folder, scratch, folder.resolve("spec.yaml"));
  }

  @ParameterizedTest
  @MethodSource("solvable")
  void aSolverMayHoldTheFormulas(Path folder, @TempDir Path scratch) throws IOException {
    Path spec = folder.resolve("spec.yaml");
    Path bare =
        Files.writeString(scratch.resolve("bare.yaml"), FormulaSolver.withoutFormulas(spec));
    check(folder, scratch, bare, "--solver", FormulaSolver.command(spec));
  }

  @ParameterizedTest
  @MethodSource("solvable")
  void answersMayComeShuffledAndRounded(Path folder, @TempDir Path scratch) throws IOException {
    Path spec = folder.resolve("spec.yaml");
    Path bare =
        Files.writeString(scratch.resolve("bare.yaml"), FormulaSolver.withoutFormulas(spec));
    List<Object> needs =
        new ArrayList<>(List.of("needs", bare, "--at", folder.resolve("points.csv")));
    if (Files.exists(folder.resolve("runs.csv"))) {
      needs.addAll(List.of("--runs", folder.resolve("runs.csv")));
    }
    if (hasGradient(folder)) {
      needs.add("--gradient");
    }
    String questions = Run.of(needs.toArray()).succeeded().out();
    assertThat(questions.lines()).doesNotHaveDuplicates();
    List<String> rows =
        new ArrayList<>(
            Pattern.compile("-?\\d+\\.\\d+([eE]-?\\d+)?")
                .matcher(FormulaSolver.answer(spec, questions))
                .replaceAll(
                    number -> new BigDecimal(number.group(), new MathContext(15)).toString())
                .lines()
                .toList());
    Collections.shuffle(rows.subList(1, rows.size()), new Random(1));
    check(folder, scratch, bare, "--known", Files.write(scratch.resolve("known.csv"), rows));
  }

  private static void check(Path folder, Path scratch, Path spec, Object... options)
      throws IOException {
    Path matrix = scratch.resolve("covariance.csv");
    List<Object> arguments =
        new ArrayList<>(
            List.of("predict", spec, "--at", folder.resolve("points.csv"), "--covariance", matrix));
    arguments.addAll(List.of(options));
    boolean trained = Files.exists(folder.resolve("runs.csv"));
    if (trained) {
      arguments.addAll(List.of("--runs", folder.resolve("runs.csv")));
    }
    if (hasGradient(folder)) {
      arguments.add("--gradient");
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
    assertColumns(run, folder.resolve("expected.csv"), tolerance);
    if (hasGradient(folder)) {
      assertColumns(
          run, folder.resolve("expected-gradient.csv"), options.length == 0 ? 1e-9 : 1e-7);
    }
    assertThat(numbers(matrix))
        .containsExactly(numbers(folder.resolve("expected-covariance.csv")), within(tolerance));
  }

  private static boolean hasGradient(Path folder) {
    return Files.exists(folder.resolve("expected-gradient.csv"));
  }

  private static void assertColumns(Run run, Path file, double tolerance) throws IOException {
    String expected = Files.readString(file);
    for (String column : expected.lines().findFirst().orElseThrow().split(",", -1)) {
      assertThat(Run.column(run.succeeded().out(), column))
          .as(column)
          .containsExactly(Run.column(expected, column), within(tolerance));
    }
  }

  private static double[] numbers(Path file) throws IOException {
    return Arrays.stream(Files.readString(file).split("[,\\s]+"))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
