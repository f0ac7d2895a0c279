package dev.selvage.analysis;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.training.RunSelection;
import dev.selvage.internal.update.RunUpdate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Emulators of series, whose last input is the time, and tables of runs by times. */
public final class Series {
  /** A boundary on each side, a warp, a moving pin, and a derived input on each side. */
  public static final Predictor TANGLED =
      Models.of(
          """
      name: Tangled
      gradient: true
      inputs:
        - {name: a, range: [0, 1], theta: 0.5, warp: 0.4}
        - {name: b, range: [0, 2], theta: 0.9, kernel: matern52}
        - {name: t, range: [0, 4], theta: 1.1, kernel: matern32, warp: -0.3}
      derived: [{name: ab, value: a*b, theta: 3}, {name: wave, value: sin(t), theta: 2}]
      prior: {mean: 1, variance: 3}
      boundaries:
        - {at: {t: 0}, value: 1 + a}
        - {at: {b: a/4}, value: 1 + a + t}
      """);

  /** Two outputs that share weights, a category and an angle. */
  public static final Predictor PAIR =
      Models.of(
          """
      name: PairOfSeries
      gradient: true
      outputs: [p, q]
      inputs:
        - {name: a, range: [0, 1], theta: 0.3, kernel: matern52}
        - {name: soil, levels: [clay, sand, peat], theta: 1.2}
        - {name: t, range: [0, 12], periodic: true, theta: 2, kernel: matern52}
      prior: {variance: [[1, 4], [4, 100]]}
      boundaries: [{at: {a: 0}, value: {p: 1, q: cos(pi*t/6)}}]
      """);

  private Series() {}

  /** Returns so many runs at so many times, without every so many-th row. */
  public static Runs table(Predictor emulator, int runs, int times, int gaps) {
    return of(emulator, rows(emulator, runs, times, gaps));
  }

  /**
   * The same with strays: lone points, one run at odd times, and odd times of a run in the grid.
   */
  public static Runs ragged(Predictor emulator, int runs, int times, int gaps) {
    List<double[]> rows = rows(emulator, runs, times, gaps);
    double[][] others = Models.points(emulator, 8, 5);
    for (int k = 0; k < others.length; k++) {
      double[] x = (k < 3 ? others[k] : k < 6 ? others[3] : rows.get(0)).clone();
      x[2] = others[k][2];
      rows.add(x);
    }
    return of(emulator, rows);
  }

  private static List<double[]> rows(Predictor emulator, int runs, int times, int gaps) {
    double[][] points = Models.points(emulator, runs, 1);
    Definition.Input time = emulator.definition().inputs().get(2);
    List<double[]> rows = new ArrayList<>();
    for (int cell = 0; cell < runs * times; cell++) {
      double[] x = points[cell / times].clone();
      x[2] = time.valueAt((cell % times + 0.5) / times);
      if (gaps == 0 || cell % gaps != 0) {
        rows.add(x);
      }
    }
    return rows;
  }

  private static Runs of(Predictor emulator, List<double[]> rows) {
    Collections.shuffle(rows, new Random(1));
    return Runs.of(
        rows.toArray(double[][]::new),
        Dense.matrix(
            rows.size(),
            emulator.hyperparameters().outputs(),
            (row, k) -> simulate(rows.get(row)) * (1 + 5 * k) + k * rows.get(row)[0]));
  }

  public static double simulate(double[] x) {
    return 1 + x[0] + x[2] * Math.exp(-(x[1] - x[0] / 4) * x[2] / 8);
  }

  public static Predictor on(Route route, Predictor emulator) {
    return emulator.withHyperparameters(emulator.hyperparameters().withRoute(route));
  }

  /** Returns the means, variances, gradients and covariances at some points. */
  static double[] everything(Predictor trained, double[][] points) {
    int outputs = trained.hyperparameters().outputs();
    Predictions batch = new Predictions(trained, points);
    double[] one = new double[2 * outputs];
    trained.predict(points[0], one);
    double[] gradients = new double[points.length * 2 * outputs * (1 + points[0].length)];
    trained.predictGradient(points, gradients, 2);
    double[] ofMean = new double[outputs * (1 + points[0].length)];
    trained.meanGradient(points[1], ofMean);
    return Stream.concat(
            Stream.of(batch.means, batch.variances, one, gradients, ofMean),
            Stream.of(trained.covariance(points, 0, Arrays.copyOf(points, 3), outputs - 1)))
        .flatMapToDouble(DoubleStream::of)
        .toArray();
  }

  /** Returns each site's error and variance when its family is left out. */
  static double[] leftOut(Predictor trained, IntUnaryOperator familyOfSite) {
    RunUpdate update = RunSelection.of(trained).update().orElseThrow();
    Function<int[], LeftOut> leavingOut = update.leavingOut(1);
    return update
        .table()
        .sitesBy(IntStream.range(0, update.table().inputs.length).map(familyOfSite).toArray())
        .stream()
        .map(leavingOut)
        .flatMapToDouble(
            left ->
                DoubleStream.concat(
                    left.errors().stream().flatMapToDouble(DoubleStream::of),
                    left.variances().stream().mapToDouble(Double::doubleValue)))
        .toArray();
  }

  static Route routeOf(Predictor trained) {
    return RunSelection.of(trained).update().orElseThrow().route();
  }
}
