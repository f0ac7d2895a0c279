package dev.selvage.analysis.internal.sampling;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.noise.Variation;
import dev.selvage.support.Heap;
import dev.selvage.support.Parallel;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A batch's means and variances. */
public final class Predictions {
  /** The share of the heap that the batches of all threads may take. */
  private static final double BATCH_SHARE = 0.1;

  /** About how many entries the matrix of a point's neighbours has. */
  private static final double NEIGHBOURING_PAIRS = 2e4;

  public final double[] means;
  public final double[] variances;

  public Predictions(double[] means, double[] variances) {
    this.means = means;
    this.variances = variances;
  }

  public Predictions(Predictor emulator, double[][] points) {
    means = new double[points.length * emulator.definition().outputs().size()];
    variances = new double[means.length];
    emulator.predict(points, means, variances);
  }

  /** Returns roughly the operations for one point's means and, if asked, its variances. */
  public static double cost(Predictor emulator, boolean withVariances) {
    double cost = 0;
    for (Predictor part : emulator.parts()) {
      Definition definition = part.definition();
      double passes = definition.sharesWeights() ? 1 : definition.outputs().size();
      double sites = passes * part.training().runs().size();
      double each = definition.inputs().size() + 20 * (1 + definition.boundaries().size());
      cost +=
          passes
              * switch (part.hyperparameters().route()) {
                case DENSE -> (sites + 50) * each + (withVariances ? sites * sites / 2 : 0);
                case GRID -> (2 * Math.sqrt(sites) + 50) * each + (withVariances ? 8 : 2) * sites;
                case NEIGHBOURS -> NEIGHBOURING_PAIRS * (each + 100);
              };
    }
    return cost;
  }

  /**
   * Returns whether a solver is asked about each point, so that none should be predicted without
   * need.
   */
  public static boolean asksSolver(Predictor emulator) {
    return emulator.training() instanceof Blueprint.Holder holder
        && holder.blueprint().functions().batcher().isPresent();
  }

  public static double[] means(Predictor emulator, double[][] points) {
    double[] means = new double[points.length * emulator.definition().outputs().size()];
    emulator.mean(points, means);
    return means;
  }

  /**
   * Returns the results at some numbered points, of so many inputs. They are made and predicted in
   * batches that are large enough to spare a solver, and small enough for the heap.
   */
  public static double[] inBatches(
      int count, int inputs, IntFunction<double[]> points, Function<double[][], double[]> predict) {
    int size =
        (int) Math.min(count, Heap.howMany(8.0 * inputs + 32, BATCH_SHARE / Parallel.cores()));
    double[] results = new double[0];
    for (int from = 0; from < count; from += size) {
      double[][] batch =
          IntStream.range(from, Math.min(count, from + size))
              .mapToObj(points)
              .toArray(double[][]::new);
      double[] own = predict.apply(batch);
      int each = own.length / batch.length;
      results = from == 0 ? new double[count * each] : results;
      System.arraycopy(own, 0, results, from * each, own.length);
    }
    return results;
  }

  /** Returns whether a variance depends on the boundaries' values, through a guide or the mean. */
  public static boolean varianceNeedsValues(Predictor part) {
    return !Blueprint.of(part).structure().guides().isEmpty()
        || Variation.of(part.hyperparameters()).local().isPresent();
  }

  /** Returns a generated class's variances, for which a solver is asked only if it must be. */
  public static double[] variances(Predictor latent, double[][] points) {
    Blueprint blueprint = Blueprint.of(latent);
    Supplier<double[]> work = () -> new Predictions(latent, points).variances;
    return !varianceNeedsValues(latent) || latent.training().runs().size() == 0
        ? blueprint.functions().withoutValues(work)
        : work.get();
  }

  /** Returns the means, with NaN at each point where a function of the spec has no value. */
  public static double[] meansWhereDefined(Predictor emulator, double[][] points) {
    return whereDefined(
        points, emulator.definition().outputs().size(), batch -> means(emulator, batch));
  }

  /** As {@link #meansWhereDefined}, for the variances. */
  public static double[] variancesWhereDefined(Predictor emulator, double[][] points) {
    return whereDefined(
        points, emulator.definition().outputs().size(), batch -> variances(emulator, batch));
  }

  /** Returns so many results for each point, which are NaN where they cannot be had. */
  public static double[] whereDefined(
      double[][] points, int each, Function<double[][], double[]> predict) {
    try {
      return predict.apply(points);
    } catch (EmulatorException e) {
      return points.length == 1
          ? DoubleStream.generate(() -> Double.NaN).limit(each).toArray()
          : Arrays.stream(points)
              .flatMapToDouble(
                  x -> DoubleStream.of(whereDefined(new double[][] {x}, each, predict)))
              .toArray();
    }
  }
}
