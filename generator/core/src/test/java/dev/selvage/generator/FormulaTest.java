package dev.selvage.generator;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Emulator;
import dev.selvage.generator.spec.FilePlace;
import dev.selvage.generator.spec.FormulaParser;
import dev.selvage.generator.spec.MathFunction;
import dev.selvage.generator.spec.Place;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.spec.Text;
import dev.selvage.generator.spec.Words;
import dev.selvage.generator.yaml.SpecFile;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static final Place PLACE = new FilePlace("t.yaml", 1, 1);

  private static Emulator onBoundary(String formula) {
    String yaml =
        "{name: T, inputs: [{name: x, range: [0, 1]}, {name: z, range: [0, 1]}], boundaries: [{name: K, at: {z: 0}, value: '"
            + formula
            + "'}]}";
    return (Emulator)
        InMemoryCompiler.instantiate(Generator.source(SpecFile.parse("t.yaml", yaml)));
  }

  /** The expected values are worked by hand, at x = 3. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -x^2                      | -9
          (-x)**2 - -x              | 12
          2^x^2                     | 512
          2^-x                      | 0.125
          1/2*x                     | 1.5
          24/(x*2)/(x-1)            | 2
          x - (x - 1) - (1 + x)     | -3
          1e3*x + .5 + 2.E-1        | 3000.7
          1e16 + x - 1e16           | 4
          exprel(x - 3) + cos(pi)   | 0
          max(x, 4) * hypot(x, 4)   | 20
          -(-x) * −2                | -6
          """)
  void formulasKeepTheirPrecedenceAndRounding(String formula, double expected) {
    assertThat(
            FormulaParser.parse(new Text(formula, PLACE), List.of("x")).evaluate(new double[] {3}))
        .isEqualTo(expected);
    assertThat(onBoundary(formula).mean(new double[] {3, 0})).isEqualTo(expected);
  }

  @Test
  void everyFunctionMeansTheSameInTheCheckAndInTheClass() {
    String formula =
        Arrays.stream(MathFunction.values())
            .map(
                f ->
                    f.spelling().length()
                        + "*"
                        + f.spelling()
                        + (f.spelling().matches("atan2|pow|hypot|min|max") ? "(x, 0.3)" : "(x)"))
            .collect(joining(" + "));
    double checked =
        FormulaParser.parse(new Text(formula, PLACE), List.of("x")).evaluate(new double[] {0.7});
    assertThat(onBoundary(formula).mean(new double[] {0.7, 0})).isCloseTo(checked, within(1e-12));
  }

  @Test
  void theLongestFormulaCompiles() {
    String formula = IntStream.rangeClosed(1, 1500).mapToObj(k -> k + "*x").collect(joining("+"));
    assertThat(onBoundary(formula).mean(new double[] {1, 0})).isEqualTo(1500 * 1501 / 2.0);
  }

  @Test
  void aFormulaWithNoValueIsNamedWithItsPoint() {
    Emulator emulator = onBoundary("log(x)");
    assertThatThrownBy(() -> emulator.mean(new double[] {-1, 0.5}))
        .hasMessageContaining("boundary K is NaN at x = -1.0, z = 0.0");
    assertThatThrownBy(() -> emulator.mean(new double[][] {{1, 1}, {-2, 0.5}}, new double[2]))
        .hasMessageContaining("boundary K is NaN at x = -2.0");
  }

  @Test
  void randomTextGivesAValueOrAPositionedError() {
    List<String> tokens =
        List.of(
            "x", "1", "2.5e", "-", "+", "*", "**", "/", "^", "(", ")", "sin(", "pow(", ",", "pi",
            " ", ".", "θ", "\\u000a", "\uD835", "1e999");
    SplittableRandom random = new SplittableRandom(1);
    int parsed = 0;
    for (int trial = 0; trial < 50_000; trial++) {
      String text =
          random.ints(random.nextInt(8), 0, tokens.size()).mapToObj(tokens::get).collect(joining());
      try {
        FormulaParser.parse(new Text(text, PLACE), List.of("x")).evaluate(new double[] {1});
        parsed++;
      } catch (SpecException e) {
        assertThat(e).hasMessageStartingWith("t.yaml:1: ");
      }
    }
    assertThat(parsed).isGreaterThan(500);
  }

  @Test
  void printedNumbersReadBackAndAreShortest() {
    new SplittableRandom(1)
        .longs(2000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(value -> assertThat(Double.parseDouble(Words.number(value))).isEqualTo(value));
    assertThat(
            DoubleStream.of(Double.parseDouble("2e23"), 0.1, 3e-5, 1e9, 0).mapToObj(Words::number))
        .containsExactly("2e23", "0.1", "0.00003", "1000000000", "0");
  }
}
