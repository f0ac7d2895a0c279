package dev.selvage.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Emulator;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.yaml.SpecFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What is refused and what is said of pins that are formulas. Their numbers are tested among the
 * random configurations.
 */
class MovingPinsTest {
  private static Spec spec(String boundaries) {
    return SpecFile.parse(
        "t.yaml",
        """
        name: T
        inputs:
        - {name: a, range: [0, 4], scale: sqrt}
        - {name: b, range: [0, 2]}
        - {name: c, range: [-1, 1]}
        boundaries: [%s]
        """
            .formatted(boundaries));
  }

  private static Emulator emulator(String boundaries) {
    return (Emulator) InMemoryCompiler.instantiate(Generator.source(spec(boundaries)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {at: {b: b*c}}                                   | reads its own input
      {at: {b: c}}, {at: {c: a}}                       | reads c, which has a moving pin on boundary B2
      {at: {b: c}}, {at: {b: 3}}, {at: {b: 4}}         | b has 3 distinct pins
      {at: {b: c}}, {at: {b: 0.25}}                    | meet within the ranges, near c = 0.25
      {at: {b: (c - 0.3)^2}}, {at: {b: 0}}             | meet within the ranges, near c = 0.3
      {at: {b: a + c}}, {at: {b: -1}}                  | meet within the ranges, near a = 0, c = -1
      {at: {b: 1 + c}}, {at: {b: c + 1}}               | are one wall; write them alike
          {at: {a: -1 - b}}                                | sqrt scale cannot take
      {at: {b: cc}}                                    | did you mean 'c'?
      {at: {b: c}, value: 1}, {at: {a: 1}, value: b}   | disagree where they meet
      """)
  void aSpecThatHasNoCoordinatesIsRefused(String boundaries, String message) {
    assertThatThrownBy(() -> Generator.source(spec(boundaries)))
        .isInstanceOf(SpecException.class)
        .hasMessageContainingAll("t.yaml:6", message);
  }

  @Test
  void wallsMayComeCloseAndOnePinMayBeSpeltTwoWays() {
    Program program =
        Generator.program(
            spec(
                "{at: {b: c^2 + 1e-6}, value: 1}, {at: {b: 0, a: 1}, value: 1}, {at: {b: (c**2) + 0.000001, a: 2}, value: 1}"));
    assertThat(Explanation.text(program))
        .contains("u_b = 2 (b - 0) / ((c^2 + 1e-6) - 0)", "B1: b = c^2 + 1e-6", "Dropped B3");
  }

  @Test
  void aPointThatIsCarriedOffItsScaleIsAnErrorAndOthersAreNot() {
    Emulator emulator =
        emulator("{name: Even, at: {a: b}, value: 2*b}, {name: Floor, at: {b: 0}, value: a}");
    assertThat(emulator.mean(new double[] {1, 1, 0})).isEqualTo(2);
    double[][] points = {{3, 1, 0}, {0.25, 1, 0}};
    assertThatThrownBy(() -> emulator.mean(points, new double[2]))
        .hasMessageContainingAll(
            "a = 0.25, b = 1.0", "boundary Floor", "sqrt scale", "scale: linear");
  }

  @Test
  void aPointThatOnlyRoundingTakesOffItsWallIsCarriedAlongIt() {
    assertThat(
            emulator("{at: {a: b/3}, value: sqrt(b/3)}, {at: {b: 0}, value: sqrt(a)}")
                .mean(new double[] {0.3333333333, 1, 0}))
        .isCloseTo(Math.sqrt(1.0 / 3), within(1e-9));
    assertThat(
            emulator("{at: {c: 0.1*b}, value: sqrt(c)}, {at: {b: 0}, value: sqrt(c)}")
                .mean(new double[] {1, 0.2, 0.02}))
        .isCloseTo(Math.sqrt(0.02), within(1e-15));
  }

  @Test
  void aWarpKeepsThetasUnitsHoweverFarTheWallIs() {
    Emulator emulator =
        (Emulator)
            InMemoryCompiler.instantiate(
                Generator.source(
                    SpecFile.parse(
                        "t.yaml",
                        "{name: T, inputs: [{name: a, range: [100, 101], theta: 2, warp: -1}, {name: b, range: [0, 1], theta: 1e9}], boundaries: [{at: {a: b}, value: 0}]}")));
    // The wall is out of reach, and the ends of u's range are one theta apart.
    assertThat(emulator.covariance(new double[] {100, 1}, new double[] {101, 0}))
        .isCloseTo(Math.exp(-1), within(1e-12));
  }

  @Test
  void aPointWhereAWallHasNoPlaceIsAnError() {
    Emulator emulator = emulator("{at: {a: c}, value: 1}");
    assertThatThrownBy(() -> emulator.variance(new double[] {1, 1, -0.5}))
        .hasMessageContainingAll("the pin a = c", "a is -0.5");
  }

  @Test
  void aRunOnAMovingBoundaryIsComparedWithItAndSetAside() {
    Emulator emulator = emulator("{name: Wave, at: {b: 1 + sin(c)}, value: a}");
    double[][] runs = {{2, 1 + Math.sin(0.5), 0.5}, {2, 1, 0.5}};
    assertThat(emulator.train(runs, new double[] {2, 5}).training().notes())
        .singleElement()
        .asString()
        .contains("1 run on a boundary", "runs[0]");
    assertThatThrownBy(() -> emulator.train(runs, new double[] {3, 5}))
        .hasMessageContaining("lies on boundary Wave");
  }
}
