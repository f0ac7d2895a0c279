package dev.selvage.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Emulator;
import dev.selvage.EmulatorException;
import dev.selvage.Kernel;
import dev.selvage.generator.yaml.SpecFile;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("paths")
class TrainingTest {
  private static final Problem CUBE =
      Problem.plain(3, Kernel.MATERN52, 0.8, List.of(Map.of(0, 1.0), Map.of(1, 2.0, 2, 0.5)));
  private static final Emulator UNTRAINED = (Emulator) CUBE.emulator();

  private static Emulator line(String prior) {
    return (Emulator)
        InMemoryCompiler.instantiate(
            Generator.source(
                SpecFile.parse(
                    "line.yaml",
                    "{name: Line, inputs: [{name: x, range: [0, 1], theta: 1}], prior: "
                        + prior
                        + "}")));
  }

  private static Emulator trainedOnFifty(DoubleUnaryOperator simulator) {
    double[][] inputs =
        IntStream.range(0, 50).mapToObj(i -> new double[] {i / 49.0}).toArray(double[][]::new);
    return line("{}")
        .train(
            inputs,
            Arrays.stream(inputs).mapToDouble(x -> simulator.applyAsDouble(x[0])).toArray());
  }

  @Test
  void manyRunsMatchADenseSolve() {
    double[][] runs = CUBE.points(1, 301);
    double[][] points = CUBE.points(2, 300);
    Emulator trained = UNTRAINED.train(CUBE.runs(runs));
    DMatrixRMaj cross = pairs(runs, points);
    DMatrixRMaj weights = new DMatrixRMaj(runs.length, points.length);
    CommonOps_DDRM.solve(pairs(runs, runs), cross, weights);
    double[] means = new double[points.length];
    double[] variances = new double[points.length];
    trained.predict(points, means, variances, 3);
    for (int i = 0; i < points.length; i++) {
      double mean = UNTRAINED.mean(points[i]);
      double variance = UNTRAINED.variance(points[i]);
      for (int run = 0; run < runs.length; run++) {
        mean += weights.get(run, i) * (CUBE.simulate(runs[run], 0) - UNTRAINED.mean(runs[run]));
        variance -= weights.get(run, i) * cross.get(run, i);
      }
      assertThat(
              new double[] {
                means[i], variances[i], trained.mean(points[i]), trained.variance(points[i])
              })
          .containsExactly(new double[] {mean, variance, mean, variance}, within(1e-9));
    }
    assertThat(trained.training().jitter()).isZero();
    assertThat(trained.training().notes()).isEmpty();
  }

  @Test
  void aSingularMatrixGetsTheLeastJitterAndSaysSo() {
    DoubleUnaryOperator smooth = x -> Math.sin(2 * Math.PI * x) + x;
    Emulator trained = trainedOnFifty(smooth);
    for (int i = 0; i <= 1000; i++) {
      assertThat(trained.mean(new double[] {i / 1000.0}))
          .isCloseTo(smooth.applyAsDouble(i / 1000.0), within(1e-5));
    }
    assertThat(trained.training().jitter()).isBetween(1e-16, 1e-13);
    assertThat(trained.training().notes()).singleElement().asString().contains("jitter");
  }

  @Test
  void runsTooRoughToInterpolateAreReported() {
    assertThat(trainedOnFifty(x -> Math.abs(x - 0.5)).training().notes())
        .anyMatch(note -> note.contains("may miss the runs"));
  }

  @Test
  void agreeingRepeatsAndRunsOnABoundaryAreSetAside() {
    double[][] runs = {{2, 1, 1}, {1, 3, 2}, {2, 1, 1 + 1e-12}, {2.5, 2, 2}};
    Emulator trained = UNTRAINED.train(CUBE.runs(runs));
    Emulator lean = UNTRAINED.train(CUBE.runs(new double[][] {runs[0], runs[3]}));
    assertThat(IntStream.range(0, 4).mapToObj(run -> trained.training().uses(run, 0)))
        .containsExactly(true, false, false, true);
    assertThat(String.join(" ", trained.training().notes())).contains("runs[1]", "runs[2]");
    assertThat(trained.mean(new double[] {2, 2, 2})).isEqualTo(lean.mean(new double[] {2, 2, 2}));
  }

  @Test
  void runsThatAllLieOnBoundariesChangeNothing() {
    Emulator trained = UNTRAINED.train(CUBE.runs(new double[][] {{1, 3, 2}}));
    double[][] points = {{2, 2, 2}, {3, 1, 1}};
    assertThat(trained.mean(points[0])).isEqualTo(UNTRAINED.mean(points[0]));
    assertThat(trained.covariance(points)[0])
        .containsExactly(UNTRAINED.covariance(points)[0], within(1e-15));
  }

  @Test
  void everyBadRunIsNamed() {
    double[][] inputs = {{2, 1, 1}, {2, 1, 1}, {1, 3, 2}};
    assertThatThrownBy(() -> UNTRAINED.train(inputs, new double[] {0, 1, 99}))
        .hasMessageContainingAll(
            "runs[1]: the run repeats the inputs of runs[0]",
            "nugget",
            "runs[2]: the run lies on boundary B1");
    assertThatThrownBy(
            () ->
                UNTRAINED.train(
                    new double[][] {{2, Double.NaN, 1}, {2, 2}, {3, 3, 3}},
                    new double[] {0, 1, Double.NaN}))
        .hasMessageContainingAll(
            "runs[0]: x1 is NaN", "runs[1]: the point has 2 values", "runs[2]: y0 is NaN");
  }

  @Test
  void aNuggetAveragesRepeats() {
    Emulator trained =
        line("{nugget: 0.5}").train(new double[][] {{0.3}, {0.3}}, new double[] {1, 2});
    // Two observations of variance 1/2 against a prior of variance 1: precisions 4 and 1.
    assertThat(trained.mean(new double[] {0.3})).isCloseTo(1.5 * 4 / 5, within(1e-14));
    assertThat(trained.variance(new double[] {0.3})).isCloseTo(1.0 / 5, within(1e-14));
  }

  @Test
  void trainingTwiceOrChangingHyperparametersKeepsTheRuns() {
    double[][] runs = CUBE.points(1, 6);
    Emulator twice =
        UNTRAINED
            .train(CUBE.runs(Arrays.copyOf(runs, 2)))
            .train(CUBE.runs(Arrays.copyOfRange(runs, 2, 6)));
    Emulator changed = twice.withHyperparameters(twice.hyperparameters().withTheta(1.7));
    Oracle oracle =
        new Oracle(
            Problem.plain(3, Kernel.MATERN52, 1.7, List.of(Map.of(0, 1.0), Map.of(1, 2.0, 2, 0.5))),
            40,
            runs);
    assertThat(changed.mean(new double[] {2, 1, 3}))
        .isCloseTo(oracle.mean(new double[] {2, 1, 3}, 0), within(1e-11));
  }

  @Test
  void trainingCopiesTheRuns() {
    double[][] inputs = {{2, 1, 1}};
    double[] outputs = {5};
    Emulator trained = UNTRAINED.train(inputs, outputs);
    inputs[0][0] = 3;
    outputs[0] = 0;
    assertThat(trained.withHyperparameters(trained.hyperparameters()).mean(new double[] {2, 1, 1}))
        .isCloseTo(5, within(1e-12));
  }

  @Test
  void threadsThatShareAnEmulatorGetWhatOneThreadGets() {
    Emulator trained = UNTRAINED.train(CUBE.runs(CUBE.points(1, 70)));
    List<double[]> points = List.of(CUBE.points(2, 3000));
    ToDoubleFunction<double[]> work =
        x -> trained.mean(x) + trained.variance(x) + trained.covariance(x, points.get(0));
    assertThat(points.parallelStream().mapToDouble(work).toArray())
        .containsExactly(points.stream().mapToDouble(work).toArray());
  }

  @Test
  void wrongLengthsAndValuesAreNamed() {
    for (Emulator emulator : List.of(UNTRAINED, UNTRAINED.train(CUBE.runs(CUBE.points(1, 3))))) {
      assertThatThrownBy(() -> emulator.mean(new double[4]))
          .hasMessageContaining("has 4 values; give 3, for x0, x1, x2");
      assertThatThrownBy(() -> emulator.variance(new double[] {1, Double.NaN, 1}))
          .hasMessageContaining("x1 is NaN");
      assertThatThrownBy(() -> emulator.mean(new double[2][3], new double[1]))
          .hasMessageContaining("give an array of 2");
      assertThatThrownBy(
              () ->
                  emulator.predict(
                      new double[][] {{1, 1, 1}, {1, 1}}, new double[2], new double[2], 2))
          .isInstanceOf(EmulatorException.class)
          .hasMessageContaining("has 2 values");
    }
  }

  private static DMatrixRMaj pairs(double[][] rows, double[][] columns) {
    return new DMatrixRMaj(
        Arrays.stream(rows)
            .map(a -> Arrays.stream(columns).mapToDouble(b -> UNTRAINED.covariance(a, b)).toArray())
            .toArray(double[][]::new));
  }

  @Test
  void roughnessIsOnTheRunsDiagonalAndInEveryVariance() {
    double roughness = 0.03;
    Emulator rough =
        UNTRAINED.withHyperparameters(UNTRAINED.hyperparameters().withRoughness(roughness));
    double[][] runs = CUBE.points(1, 40);
    double[][] points = {{2, 1, 3}, {1 + 1e-3, 3, 2}, {1, 3, 2}, runs[7]};
    Emulator trained = rough.train(CUBE.runs(runs));
    DMatrixRMaj matrix = pairs(runs, runs);
    IntStream.range(0, runs.length)
        .forEach(i -> matrix.set(i, i, matrix.get(i, i) * (1 + roughness)));
    DMatrixRMaj cross = pairs(runs, points);
    DMatrixRMaj weights = cross.createLike();
    CommonOps_DDRM.solve(matrix, cross, weights);

    double[][] joint = trained.covariance(points, 0, points, 0);
    for (int i = 0; i < points.length; i++) {
      double[] x = points[i];
      double mean = UNTRAINED.mean(x);
      double variance = (1 + roughness) * UNTRAINED.variance(x);
      assertThat(
              new double[] {
                rough.variance(x), rough.covariance(x, x.clone()), rough.covariance(points)[i][i]
              })
          .containsOnly(new double[] {variance}, within(1e-14));
      for (int run = 0; run < runs.length; run++) {
        mean += weights.get(run, i) * (CUBE.simulate(runs[run], 0) - UNTRAINED.mean(runs[run]));
        variance -= weights.get(run, i) * cross.get(run, i);
      }
      assertThat(trained.mean(x)).isCloseTo(mean, within(1e-10));
      assertThat(
              new double[] {
                trained.variance(x),
                trained.covariance(x, x.clone()),
                joint[i][i],
                trained.covariance(points)[i][i]
              })
          .containsOnly(new double[] {variance}, within(1e-10));
    }
    assertThat(rough.covariance(points[0], points[1]))
        .isEqualTo(UNTRAINED.covariance(points[0], points[1]));
    assertThat(line("{variance: 2, roughness: 0.25}").variance(new double[] {0.5})).isEqualTo(2.5);
  }

  @Test
  void aMissIsJudgedAgainstTheRunsSpreadWhateverThePrior() {
    Emulator trained = trainedOnFifty(x -> Math.abs(x - 0.5));

    assertThat(
            trained
                .withHyperparameters(trained.hyperparameters().withVariance(1e16))
                .training()
                .notes())
        .anyMatch(note -> note.contains("may miss the runs"));
  }

  @Test
  void aNoisyEmulatorsOwnRunsDoNotCountTwice() {
    Emulator once = line("{nugget: 0.5}").train(new double[][] {{0.3}}, new double[] {1});

    Emulator again = once.train(new double[][] {{0.3}, {0.3}}, new double[] {2, 1 + 2e-15});

    assertThat(again.mean(new double[] {0.3})).isCloseTo(1.5 * 4 / 5, within(1e-14));
    assertThat(again.training().notes())
        .containsExactly("set aside 1 run that the model already has: runs[1]");
  }

  @Test
  void anExponentialThatUnderflowsGraduallyIsTheSameInABatch() {
    Emulator emulator = line("{mean: 'exp(-720*x)^0.001'}");
    double[] means = new double[2];

    emulator.mean(new double[][] {{1}, {0.99}}, means);

    assertThat(means)
        .containsExactly(new double[] {Math.exp(-0.72), Math.exp(-0.72 * 0.99)}, within(1e-12));
  }
}
