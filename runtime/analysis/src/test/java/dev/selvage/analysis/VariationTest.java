package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.selvage.Emulator;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.noise.Surface;
import dev.selvage.internal.noise.Variation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A noise and a variance that vary, against their formulas and through all that uses them. */
class VariationTest {
  private static final Emulator PRIOR =
      (Emulator)
          Models.of(
              "{name: V, gradient: true, inputs: [{name: u, range: [0, 2], kernel: matern52}, {name: v, range: [1, 100], scale: log}], prior: {variance: 3, nugget: 0.001}, boundaries: [{at: {u: 0}, value: log(v)}]}");
  private static final Surface NOISE =
      new Surface(-0.5, new double[] {2, 0}, new double[][] {{1, 0.5}}, new double[] {4});
  private static final Surface LOCAL =
      new Surface(
          0.1,
          new double[] {3, 2, 0.7},
          new double[][] {{0.2, 0.3, 1}, {0.7, 0.6, 3}},
          new double[] {0.2, 4});
  private static final Runs RUNS =
      Models.runs(Models.points(PRIOR, 300, 1), x -> Math.log(x[1]) + Math.sin(3 * x[0]));
  private static final Emulator PLAIN = with(Variation.NONE.withNoise(List.of(NOISE))).train(RUNS);
  private static final Emulator WIDENED =
      with(new Variation(List.of(NOISE), List.of(1.7), Optional.of(LOCAL))).train(RUNS);
  private static final double[][] POINTS = Models.points(PRIOR, 40, 2);

  private static Emulator with(Variation variation) {
    return PRIOR.withHyperparameters(variation.into(PRIOR.hyperparameters()));
  }

  private static double noise(double[] x) {
    return 0.003 * Math.exp(-0.5 + 4 * Math.exp(-Math.pow(x[0] - 2, 2)));
  }

  private static double root(double[] x) {
    double[] place = {x[0] / 2, Math.log10(x[1]) / 2, PLAIN.mean(x)};
    double[] weights =
        Stream.of(LOCAL.centres())
            .mapToDouble(
                centre ->
                    Math.exp(
                        -IntStream.range(0, 3)
                            .mapToDouble(
                                k ->
                                    Math.pow((place[k] - centre[k]) * LOCAL.inverseLengths()[k], 2))
                            .sum()))
            .toArray();
    return Math.sqrt(1.7)
        * (0.1 + 0.2 * weights[0] + 4 * weights[1])
        / (0.1 + weights[0] + weights[1]);
  }

  @Test
  void noiseThatVariesIsAsAnErrorStatedAtEachRun() {
    double[][] inputs = RUNS.inputs();
    Emulator stated =
        PRIOR
            .withHyperparameters(PRIOR.hyperparameters().withNugget(0))
            .train(
                RUNS.withErrors(
                    Dense.matrix(inputs.length, 1, (run, k) -> Math.sqrt(noise(inputs[run])))));
    for (double[] x : POINTS) {
      assertThat(WIDENED.noise(x, 0, 0)).isCloseTo(noise(x), withinPercentage(1e-10));
      assertThat(PLAIN.mean(x)).isCloseTo(stated.mean(x), within(1e-9));
      assertThat(PLAIN.variance(x)).isCloseTo(stated.variance(x), within(1e-10));
    }
  }

  @Test
  void everyVarianceAndCovarianceIsWidenedAlikeAndNoMeanMoves() {
    double[][] matrix = WIDENED.covariance(POINTS, 0, POINTS, 0);
    Predictions batch = new Predictions(WIDENED, POINTS);
    for (int i = 0; i < POINTS.length; i++) {
      double[] x = POINTS[i];
      double[] pair = new double[2];
      WIDENED.predict(x, pair);
      assertThat(new double[] {batch.means[i], pair[0]})
          .containsOnly(new double[] {PLAIN.mean(x)}, within(1e-9));
      assertThat(List.of(WIDENED.variance(x), pair[1], batch.variances[i], matrix[i][i]))
          .allSatisfy(
              variance ->
                  assertThat(variance)
                      .isCloseTo(root(x) * root(x) * PLAIN.variance(x), within(1e-10)));
      assertThat(List.of(WIDENED.covariance(x, POINTS[0]), matrix[i][0]))
          .allSatisfy(
              covariance ->
                  assertThat(covariance)
                      .isCloseTo(
                          root(x) * root(POINTS[0]) * PLAIN.covariance(x, POINTS[0]),
                          within(1e-10)));
    }
    assertThat(WIDENED.variance(new double[] {0, 7})).isZero();
  }

  @Test
  void theVariancesGradientFollowsTheWidening() {
    double[] batch = new double[6 * POINTS.length];
    WIDENED.predictGradient(POINTS, batch, 2);
    for (int i = 0; i < POINTS.length; i++) {
      double[] one = new double[6];
      WIDENED.predictGradient(POINTS[i], one);
      assertThat(one).containsExactly(Arrays.copyOfRange(batch, 6 * i, 6 * i + 6), within(1e-8));
      for (int input = 0; input < 2; input++) {
        double[] above = POINTS[i].clone();
        double[] below = POINTS[i].clone();
        above[input] += 1e-5;
        below[input] -= 1e-5;
        assertThat(one[4 + input])
            .isCloseTo(
                (WIDENED.variance(above) - WIDENED.variance(below)) / 2e-5,
                within(1e-6 + 1e-4 * Math.abs(one[4 + input])));
      }
    }
  }

  @Test
  void theBoundsOfScreeningLoseNoSurvivor() {
    Implausibility test =
        Implausibility.of(new Observation(WIDENED, "f", 3, 1e-8, 0)).withNoise(false);
    double[][] points = Models.points(PRIOR, 2000, 3);
    double[] all = test.at(points);
    for (int rank : List.of(30, 600)) {
      double cutoff = DoubleStream.of(all).sorted().toArray()[rank];
      assertThat(test.withCutoff(cutoff).screen(points))
          .isEqualTo(
              DoubleStream.of(all).map(value -> value <= cutoff ? value : Double.NaN).toArray());
    }
  }

  @Test
  void aSavedModelKeepsThemAndRefusesThemDamaged(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("model.json");
    SavedModel.save(WIDENED, file);
    Emulator loaded = (Emulator) SavedModel.read(file).loadInto(PRIOR);
    assertThat(loaded.variance(POINTS[0])).isEqualTo(WIDENED.variance(POINTS[0]));
    assertThat(loaded.noise(POINTS[0], 0, 0)).isEqualTo(WIDENED.noise(POINTS[0], 0, 0));

    Files.writeString(
        file, Files.readString(file).replace("\"constant\": 0.1", "\"constant\": -0.1"));
    assertThatThrownBy(() -> SavedModel.read(file).loadInto(PRIOR))
        .hasMessageContaining("wideningSurface");
  }
}
