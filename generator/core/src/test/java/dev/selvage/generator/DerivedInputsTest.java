package dev.selvage.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Emulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.yaml.SpecFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a spec may say of derived inputs. {@link RandomConfigurationsTest} has their numbers. */
class DerivedInputsTest {
  private static Spec spec(String derived) {
    return SpecFile.parse(
        "d.yaml",
        """
        name: D
        outputs: [a, b]
        inputs: [{name: u, range: [1, 2]}, {name: v, range: [0, 4]}]
        boundaries: [{name: K, at: {u: 0}, value: {a: sin(v), b: v}}]
        derived: [%s]
        """
            .formatted(derived));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{name: r}|neither a value nor a boundary",
        "{name: r, value: u, boundary: K}|both a value and a boundary",
        "{name: u, value: v}|names an input and a derived input",
        "{name: r, value: u}, {name: r, value: v}|used twice",
        "{name: r, value: w}|'w'",
        "{name: r, value: u, output: a}|remove its output",
        "{name: r, boundary: k}|did you mean 'K'",
        "{name: r, boundary: K}|say which of them is meant",
        "{name: r, value: -u, scale: log}|no finite value on its log scale",
        "{name: r, value: u, warp: 1}|unknown key 'warp'"
      })
  void aFaultIsNamedAtItsLine(String derived, String message) {
    assertThatThrownBy(() -> spec(derived))
        .hasMessageContaining("d.yaml:5")
        .hasMessageContaining(message);
  }

  @Test
  void thetaIsAQuarterOfTheSpreadUnlessGiven() {
    assertThat(
            spec("{name: r, value: 100*v}, {name: s, value: v, theta: 7}")
                .structure()
                .hyperparameters()
                .derivedTheta())
        .containsExactly(new double[] {100, 7}, within(2.0));
  }

  @Test
  void aGuideAddsNoOperationToTheMeanAndExplainShowsIt() {
    Program program = Generator.program(spec("{name: g, boundary: K, output: a}"));

    assertThat(program.derive().orElseThrow().withMoments().counts())
        .isEqualTo(Generator.program(spec("")).predict().counts());
    assertThat(Explanation.text(program)).contains("g = a(x^K)", "Free inputs: v, g");
  }

  @Test
  void aPointWhereADerivedInputHasNoValueIsNamed() {
    Predictor trained =
        InMemoryCompiler.instantiate(Generator.source(spec("{name: r, value: u/v}")))
            .train(Runs.of(new double[][] {{1.5, 1}}, new double[][] {{0, 0}}));

    assertThatThrownBy(() -> trained.predict(new double[] {1, 0}, new double[4]))
        .hasMessageContainingAll("derived input r has no finite value", "v = 0.0");
  }

  @Test
  void aDerivedInputCanStandForAllTheInputs() {
    Emulator trained =
        ((Emulator)
                InMemoryCompiler.instantiate(
                    Generator.source(
                        SpecFile.parse(
                            "d.yaml",
                            "{name: D, inputs: [{name: u, range: [1, 2], active: false}, {name: v, range: [1, 2], active: false}], derived: [{name: r, value: u/v, theta: 1}]}"))))
            .train(new double[][] {{1, 1}}, new double[] {3});

    assertThat(trained.mean(new double[] {2, 2})).isCloseTo(3, within(1e-12));
    assertThat(trained.mean(new double[] {2, 1})).isCloseTo(3 * Math.exp(-1), within(1e-12));
  }
}
