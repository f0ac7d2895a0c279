package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.selvage.Emulator;
import dev.selvage.MultiEmulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.linear.Dense;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Replicates and stated errors, against the plain update by every run. */
class NoisyRunsTest {
  private static final String PAIR =
      "{name: P, outputs: [{name: a, error: a_se}, b], inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}], prior: {variance: [[1, 8], [8, 100]]}%s}";
  private static final Predictor OPEN = Models.of(PAIR.formatted(""));
  private static final Predictor WALLED =
      Models.of(PAIR.formatted(", boundaries: [{at: {u: 0}, value: {a: v, b: 2}}]"));
  private static final Emulator LOGGED =
      (Emulator)
          Models.of(
              "{name: L, outputs: [{name: f, scale: log}], inputs: [{name: u, range: [0, 1]}], prior: {nugget: 0.01}}");

  static Stream<Predictor> emulators() {
    return Stream.concat(Models.all(), Stream.of(OPEN, WALLED));
  }

  @ParameterizedTest
  @MethodSource("emulators")
  void theyGiveTheUpdateByEveryRun(Predictor plain) {
    Predictor prior = plain.withHyperparameters(plain.hyperparameters().withNugget(0.03));
    Runs runs =
        Models.replicated(
            prior, 9, !prior.definition().sharesWeights() || prior instanceof Emulator);
    int outputs = prior.hyperparameters().outputs();
    int size = runs.size() * outputs;
    double[][] tests = Models.points(prior, 4, 5);
    double[][] all =
        Stream.concat(Stream.of(runs.inputs()), Stream.of(tests)).toArray(double[][]::new);
    RealMatrix joint = MatrixUtils.createRealMatrix(prior.covariance(all));
    double[] means = Predictions.means(prior, all);
    RealMatrix noise =
        MatrixUtils.createRealMatrix(
            Dense.matrix(
                size,
                size,
                (i, j) ->
                    i / outputs != j / outputs
                        ? 0
                        : 0.03 * prior.hyperparameters().covariance(i % outputs, j % outputs)
                            + (i == j ? Math.pow(runs.errors()[i / outputs][i % outputs], 2) : 0)));
    RealMatrix cross = joint.getSubMatrix(size, means.length - 1, 0, size - 1);
    RealMatrix gain =
        cross.multiply(
            MatrixUtils.inverse(joint.getSubMatrix(0, size - 1, 0, size - 1).add(noise)));
    double[] shifts =
        gain.operate(
            IntStream.range(0, size)
                .mapToDouble(i -> runs.outputs()[i / outputs][i % outputs] - means[i])
                .toArray());

    Predictor trained = prior.train(runs);

    assertThat(Predictions.means(trained, tests))
        .containsExactly(
            IntStream.range(0, shifts.length)
                .mapToDouble(i -> means[size + i] + shifts[i])
                .toArray(),
            within(1e-8));
    assertThat(
            MatrixUtils.createRealMatrix(trained.covariance(tests))
                .add(gain.multiplyTransposed(cross))
                .subtract(joint.getSubMatrix(size, means.length - 1, size, means.length - 1))
                .getFrobeniusNorm())
        .isLessThan(1e-8);
    assertThat(trained.training().runs().size()).isEqualTo(runs.size());
  }

  @Test
  void anErrorColumnLeavesThePriorAsItIs() {
    double[] x = {0.3, 0.2};
    double[] other = {0.5, 0.3};
    double free = Math.exp(-0.16);
    assertThat(((MultiEmulator) OPEN).covariance(x, 0, other, 1))
        .isCloseTo(8 * free * Math.exp(-0.64), within(1e-12));
    assertThat(((MultiEmulator) WALLED).covariance(x, 0, other, 1))
        .isCloseTo(8 * free * (Math.exp(-0.64) - Math.exp(-1.44 - 4)), within(1e-12));
  }

  @Test
  void anErrorOnAnotherScaleIsMultipliedByItsSlope() {
    double[][] at = {{0.5}};
    Emulator trained =
        LOGGED.train(Runs.of(at, new double[] {20}).withErrors(new double[][] {{4}}));
    assertThat(trained.mean(at[0])).isCloseTo(Math.pow(20, 1 / (1 + 0.01 + 0.04)), within(1e-12));
  }

  @Test
  void errorsThatCannotBeTakenAreRefused() {
    Runs runs = Models.replicated(Models.SHARED, 3, true);
    assertThatThrownBy(() -> Models.SHARED.train(runs))
        .hasMessageContaining("give an output the key error");
    assertThatThrownBy(
            () -> runs.withErrors(Dense.matrix(runs.size(), 2, (run, k) -> run == 2 ? -1 : 0)))
        .hasMessageStartingWith("runs[2]: the errors are");
    assertThatThrownBy(() -> runs.withErrors(new double[1][2]))
        .hasMessageContaining("errors for 1 of");
  }

  @Test
  void replicatesWhoseMeanContradictsABoundaryGetAWarning() {
    Emulator prior = Models.TOY.withHyperparameters(Models.TOY.hyperparameters().withNugget(0.05));
    double[][] points = Dense.matrix(100, 3, (run, input) -> 0);
    SplittableRandom random = new SplittableRandom(1);
    assertThat(
            prior
                .train(Models.runs(points, x -> 1 + 0.3 * random.nextGaussian()))
                .training()
                .notes())
        .isEmpty();
    assertThat(
            prior
                .train(Models.runs(points, x -> 2 + 0.3 * random.nextGaussian()))
                .training()
                .notes())
        .singleElement()
        .asString()
        .startsWith("warning: runs[0]: as the mean of its 100 replicates");
  }

  @Test
  void oneNuggetIsNotFittedToAnExactOutputBesideANoisyOne() {
    Runs noisy = Models.replicated(Models.SHARED, 8, false);
    Runs mixed =
        Runs.of(
            noisy.inputs(),
            Dense.matrix(
                noisy.size(),
                2,
                (run, k) -> k == 0 ? noisy.outputs()[run][0] : noisy.inputs()[run][1]));
    assertThatThrownBy(() -> new Fit().estimateNugget().run(Models.SHARED, mixed))
        .hasMessageContaining("replicates of b agree");
  }

  @Test
  void leavingOutJudgesEachReplicateAsATestRunWould() {
    Emulator prior = Models.TOY.withHyperparameters(Models.TOY.hyperparameters().withNugget(0.03));
    Runs runs = Models.replicated(prior, 8, false);
    double[][] inputs = runs.inputs();
    double squares = 0;
    double sizes = 0;
    for (int run = 0; run < inputs.length; run++) {
      double[] x = inputs[run];
      Emulator others = prior.train(Models.only(runs, other -> !Arrays.equals(inputs[other], x)));
      double error = runs.outputs()[run][0] - others.mean(x);
      squares += error * error;
      sizes += Math.abs(error) / Math.sqrt(others.variance(x) + 0.06);
    }

    Diagnostics found = Validation.leaveOneOut(prior.train(runs)).outputs().get(0);

    assertThat(found.rmse()).isCloseTo(Math.sqrt(squares / inputs.length), within(1e-9));
    assertThat(found.maspe()).isCloseTo(sizes / inputs.length, within(1e-9));
  }

  @Test
  void manyReplicatesAreSavedAsSummariesThatLoseNothingAndCountOnce(@TempDir Path folder)
      throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    double[][] points = Dense.matrix(30_000, 1, (run, k) -> run % 15 / 14.0);
    Runs runs =
        Models.runs(points, x -> Math.exp(Math.sin(5 * x[0]) + 0.3 * random.nextGaussian()));
    Emulator trained = LOGGED.train(runs);
    Path file = folder.resolve("model.json");
    SavedModel.save(trained, file);
    Emulator loaded = (Emulator) SavedModel.read(file).loadInto(LOGGED);
    double[] x = {0.33};

    assertThat(Files.size(file)).isLessThan(5000);
    assertThat(loaded.variance(x)).isCloseTo(trained.variance(x), withinPercentage(1e-6));
    assertThat(loaded.train(runs).variance(x))
        .isCloseTo(trained.variance(x), withinPercentage(1e-6));
    assertThat(loaded.train(Models.only(runs, run -> run < 30)).training().notes())
        .anyMatch(note -> note.startsWith("30 added runs are at points"));
    Predictor refitted =
        new Fit().estimateNugget().run(loaded, Models.only(runs, run -> false)).emulator();
    assertThat(refitted.hyperparameters().nugget() * refitted.hyperparameters().variance(0))
        .isCloseTo(0.09, withinPercentage(3));
    assertThatThrownBy(
            () ->
                Models.of("{name: R, inputs: [{name: u, range: [0, 1]}], prior: {nugget: 1}}")
                    .train(loaded.training().runs()))
        .hasMessageContaining("mean of 2000 replicates on the log scale");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-7})
  void aFitTrustsEachRunByItsError(double unit) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] points = Models.points(Models.TOY, 120, 1);
    Predictor open =
        Models.of(
            "{name: O, inputs: [{name: a, range: [-7, 7]}, {name: b, range: [-1, 1]}, {name: c, range: [-7, 7]}]}");
    ToDoubleFunction<double[]> truth = x -> unit * (Math.sin(x[0] / 3) + x[1]);
    double[][] errors = Dense.matrix(120, 1, (run, k) -> unit * (run % 3 == 0 ? 0.01 : 2));
    double[] results =
        IntStream.range(0, 120)
            .mapToDouble(
                run -> truth.applyAsDouble(points[run]) + errors[run][0] * random.nextGaussian())
            .toArray();

    Predictor fitted = new Fit().run(open, Runs.of(points, results).withErrors(errors)).emulator();

    Diagnostics found =
        Validation.against(fitted, Models.runs(Models.points(Models.TOY, 200, 2), truth))
            .outputs()
            .get(0);
    assertThat(found.rmse()).isLessThan(0.02 * unit);
    assertThat(found.maspe()).isBetween(0.3, 1.3);
  }

  @Test
  void aDesignRepeatsRunsOnlyWhereTheyAreNoisy() {
    Predictor few = LOGGED.train(Models.runs(new double[][] {{0.2}, {0.8}}, x -> 1));
    for (double nugget : List.of(0.0, 5.0)) {
      double[][] design =
          Design.minimumVariance(
              few.withHyperparameters(few.hyperparameters().withTheta(1).withNugget(nugget)),
              40,
              1,
              Progress.NONE);
      assertThat(Stream.of(design).map(x -> x[0]).distinct().count() < 40).isEqualTo(nugget > 0);
    }
  }
}
