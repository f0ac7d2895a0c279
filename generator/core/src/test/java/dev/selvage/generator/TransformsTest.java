package dev.selvage.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Emulator;
import dev.selvage.MultiEmulator;
import dev.selvage.Predictor;
import dev.selvage.generator.yaml.SpecFile;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The log scale and inactive inputs, against classes that have neither. */
@Tag("paths")
class TransformsTest {
  private static final String SPEC =
      "{name: T, outputs: [%s, g], inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1], kernel: matern32}], prior: {variance: [[0.5, 0.3], [0.3, 1]], nugget: 0.02}, boundaries: [{name: K, at: {u: 0}, value: {f: %s, g: v}}]}";
  private static final double[][] RUNS = {{0.3, 0.2}, {0.8, 0.9}};
  private static final double[][] POINTS = {{0.5, 0.4}, {0.6, 0.7}};

  private static Predictor of(String spec) {
    return InMemoryCompiler.instantiate(Generator.source(SpecFile.parse("t.yaml", spec)));
  }

  /** The expectation of a function of two standard normals, by the trapezoidal rule. */
  private static double expected(DoubleBinaryOperator function) {
    double sum = 0;
    for (int i = -60; i <= 60; i++) {
      for (int j = -60; j <= 60; j++) {
        sum += function.applyAsDouble(i / 5.0, j / 5.0) * Math.exp(-(i * i + j * j) / 50.0);
      }
    }
    return sum / (50 * Math.PI);
  }

  @Test
  void aLoggedOutputHasTheMedianAndTheExpectedProductsOfErrorsAboutIt() {
    MultiEmulator logged =
        ((MultiEmulator) of(SPEC.formatted("{name: f, scale: log}", "2 + v")))
            .train(RUNS, new double[][] {{3, 1}, {5, -1}});
    MultiEmulator plain =
        ((MultiEmulator) of(SPEC.formatted("f", "log(2 + v)")))
            .train(RUNS, new double[][] {{Math.log(3), 1}, {Math.log(5), -1}});
    double[] latent = new double[4];
    plain.mean(POINTS, latent);
    double[][] c = plain.covariance(POINTS);
    BiFunction<Integer, Double, Double> error =
        (i, e) -> i % 2 == 0 ? Math.exp(latent[i]) * Math.expm1(e) : e;

    double[] means = new double[4];
    double[] one = new double[4];
    logged.mean(POINTS, means);
    logged.predict(POINTS[0], one);
    double[][] natural = logged.covariance(POINTS);

    assertThat(means)
        .containsExactly(
            new double[] {Math.exp(latent[0]), latent[1], Math.exp(latent[2]), latent[3]},
            within(1e-12));
    assertThat(one)
        .containsExactly(
            new double[] {means[0], natural[0][0], means[1], natural[1][1]}, within(1e-12));
    for (int pair = 0; pair < 16; pair++) {
      int i = pair / 4;
      int j = pair % 4;
      double along = c[i][j] / Math.sqrt(c[i][i]);
      double across = Math.sqrt(Math.max(0, c[j][j] - along * along));
      double right =
          expected(
              (a, b) ->
                  error.apply(i, Math.sqrt(c[i][i]) * a) * error.apply(j, along * a + across * b));
      assertThat(
              new double[] {
                natural[i][j], logged.covariance(POINTS[i / 2], i % 2, POINTS[j / 2], j % 2)
              })
          .containsOnly(new double[] {right}, within(1e-8));
    }
    double noisy =
        expected((a, b) -> Math.pow(error.apply(0, Math.sqrt(c[0][0] + 0.02 * 0.5) * a), 2));
    assertThat(natural[0][0] + logged.noise(POINTS[0], 0, 0)).isCloseTo(noisy, within(1e-8));
    assertThat(logged.training().runs().outputs()[1]).containsExactly(5, -1);
    assertThat(logged.untrained().getClass().getName()).isEqualTo("TEmulator");
  }

  @Test
  void aValueThatTheLogCannotTakeNamesItsRunOrBoundary() {
    MultiEmulator logged = (MultiEmulator) of(SPEC.formatted("{name: f, scale: log}", "v - 0.5"));

    assertThatThrownBy(() -> logged.train(RUNS, new double[][] {{3, 1}, {0, 1}}))
        .hasMessageContaining("runs[1]: f is 0.0, which its log scale cannot take");
    assertThatThrownBy(() -> logged.mean(POINTS, new double[4]))
        .hasMessageContainingAll("boundary K for f is -0.09", "log scale");
    assertThatThrownBy(() -> of(SPEC.formatted("{name: f, scale: log}", "0")))
        .hasMessageContainingAll("t.yaml:1", "boundary K", "log scale of f");
  }

  @Test
  void anInactiveInputHasAnEndlessThetaButStillReachesTheFormulas() {
    String spec =
        "{name: T, inputs: [{name: w, range: [0, 1], %s}, {name: u, range: [0, 1]}], boundaries: [{at: {u: 0}, value: 3*w}]}";
    double[] results = {1, 2};
    Emulator inactive = ((Emulator) of(spec.formatted("active: false"))).train(RUNS, results);
    Emulator endless = ((Emulator) of(spec.formatted("theta: 1e20"))).train(RUNS, results);

    assertThat(inactive.covariance(POINTS)[0])
        .containsExactly(endless.covariance(POINTS)[0], within(1e-14));
    assertThat(inactive.mean(POINTS[0])).isCloseTo(endless.mean(POINTS[0]), within(1e-14));
    assertThat(inactive.mean(new double[] {0.5, 0})).isCloseTo(1.5, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      inputs: [{name: a, range: [0, 1], warp: 30}]                                | give a number from -20 to 20
      inputs: [{name: a, range: [0, 1], active: false}]                           | no input is active
      inputs: [{name: a, range: [0, 1], active: no}]                              | true, false
      inputs: [{name: a, range: [0, 1]}], outputs: [{name: f, scale: probit}]     | unknown scale of an output
      inputs: [{name: a, range: [0, 1], active: false}, {name: b, range: [0, 1]}], boundaries: [{at: {a: 0}, value: 1}] | which is not active
      """)
  void aBadKeyIsNamed(String keys, String message) {
    assertThatThrownBy(() -> of("{name: T, " + keys + "}"))
        .hasMessageContainingAll("t.yaml:1", message);
  }

  @Test
  void aClassWithNoWarpRefusesOne() {
    Predictor warped = of("{name: T, inputs: [{name: a, range: [0, 1], warp: 0.5}]}");
    Predictor plain = of("{name: T, inputs: [{name: a, range: [0, 1]}]}");

    assertThatThrownBy(() -> plain.hyperparameters().withWarp(0.5))
        .hasMessageContaining("has no warp");
    assertThatThrownBy(() -> plain.withHyperparameters(warped.hyperparameters()))
        .hasMessageContaining("another shape");
  }
}
