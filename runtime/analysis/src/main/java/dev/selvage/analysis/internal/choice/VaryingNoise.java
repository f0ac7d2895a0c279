package dev.selvage.analysis.internal.choice;

import dev.selvage.Hyperparameters;
import dev.selvage.Kernel;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.sampling.Places;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.Likelihood;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.analysis.internal.search.Search;
import dev.selvage.analysis.internal.validation.LeftOutSites;
import dev.selvage.internal.assembly.View;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.OutputSpec;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.noise.Surface;
import dev.selvage.internal.noise.Variation;
import dev.selvage.internal.update.RunTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Gamma;

/**
 * Finds how the noise varies with the inputs. Each point's replicates, and its leave-one-out error,
 * measure the noise there. A second emulator smooths the logs of those measures, and the first is
 * then fitted again under it.
 */
final class VaryingNoise {
  /** The log likelihood of held-out measures by which it must beat a constant noise. */
  private static final double LEAST_GAIN = 5;

  private static final int ROUNDS = 2;

  /** A measure with fewer degrees of freedom is mostly the emulator's own error. */
  private static final double LEAST_FREEDOM = 0.3;

  /** An error may be 0, which has no logarithm. This is a share of the average noise. */
  private static final double LEAST_NOISE = 1e-6;

  private final FitOptions options = new FitOptions();
  private final List<Axis> axes;
  private final Predictor second;

  /** The noise at a point, as a multiple of its average, with the degrees of freedom of that χ². */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Measure(double[] x, double noise, double freedom) {}

  private VaryingNoise(FitProblem problem, FitOptions given, ClassMaker classes) {
    options.seed = given.seed;
    options.threads = given.threads;
    options.restarts = 0;
    axes =
        problem.spec().axes().stream()
            .map(axis -> Axis.plain(axis).with(Kernel.GAUSSIAN, false, true))
            .toList();
    Structure.Outline outline =
        problem
            .spec()
            .outline()
            .with(
                axes, List.of(OutputSpec.of("log noise")), List.of(), StatedKeys.of(Stream.empty()))
            .with(List.of());
    second =
        View.latentOf(
            classes.make(problem.whole().with(Structure.of(outline, defaults -> defaults)), true));
  }

  /** Returns the fit of one output under a noise that varies, if that predicts better. */
  static Optional<NoisyFit> of(Finalist best, FitOptions options, ClassMaker classes) {
    FitProblem problem = best.problem();
    // A noise that varies over the whole space would not separate along a grid.
    if (problem.outputs().size() > 1 || best.all().route() == Route.GRID) {
      return Optional.empty();
    }
    Posterior posterior = best.all();
    Mode peak = best.peak();
    List<Measure> measures = measures(posterior.likelihood(peak.point()));
    if (measures.size() <= LEAST_GAIN) {
      return Optional.empty();
    }
    VaryingNoise noise = new VaryingNoise(problem, options, classes);
    Variation variation = Variation.NONE;
    for (int round = 0; round < ROUNDS; round++) {
      Likelihood smoothed = noise.smoothed(measures);
      if (round == 0 && !(gain(measures, smoothed) > LEAST_GAIN)) {
        return Optional.empty();
      }
      variation = Variation.NONE.withNoise(Optional.of(noise.surface(smoothed)));
      posterior =
          posterior.under(
              new RunNoise(variation.into(posterior.space().base), noise.axes), peak.point());
      peak = new Search(posterior).from(peak.point()).orElse(null);
      if (peak == null) {
        return Optional.empty();
      }
      measures = measures(posterior.likelihood(peak.point()));
    }
    return Optional.of(
        new NoisyFit(
            best,
            posterior,
            peak,
            best.pruned()
                .trial()
                .crossValidate(posterior, peak, variation, new ProgressSpan(fraction -> {}))));
  }

  /**
   * With e the leave-one-out error, u its variance and w the share of that which is noise τ/a, a
   * point of a replicates has a − 1 + w degrees of freedom, and its sum of squares gains w τ e²/u.
   */
  private static List<Measure> measures(Likelihood likelihood) {
    RunTable table = likelihood.table;
    Hyperparameters fitted = likelihood.estimate();
    LeftOutSites left = likelihood.leavingOut();
    double average = fitted.nugget() * fitted.variance(0);
    // Replicates of a count can all be equal by chance, so they get half the least scatter that is
    // seen.
    double least =
        IntStream.range(0, table.size)
                .mapToDouble(site -> table.scatter(site, 0))
                .filter(scatter -> scatter > 0)
                .min()
                .orElse(0)
            / 2;
    List<Measure> measures = new ArrayList<>();
    for (int site = 0;
        site < table.size && measures.size() < ModelComparison.MOST_COMPARED;
        site++) {
      double variance = left.variances()[0][site];
      double ofMean = average * table.nuggetShare(site);
      double share = ofMean / variance;
      double error = table.result(site, 0) - left.means()[0][site];
      double squares =
          Math.max(table.scatter(site, 0), table.count(site) > 1 ? least : 0)
              + share * ofMean * table.count(site) * error * error / variance;
      double freedom = table.count(site) - 1 + share;
      if (freedom > LEAST_FREEDOM) {
        measures.add(
            new Measure(
                table.inputs[table.runOf(site)],
                Math.max(LEAST_NOISE, squares / (freedom * average)),
                freedom));
      }
    }
    return measures;
  }

  /**
   * The log of a χ² with 2h degrees of freedom, over 2h, has mean ψ(h) − log h and variance ψ′(h).
   */
  private Likelihood smoothed(List<Measure> measures) {
    Runs logs =
        Runs.of(
                measures.stream().map(Measure::x).toArray(double[][]::new),
                measures.stream()
                    .mapToDouble(
                        each ->
                            Math.log(each.noise * each.freedom / 2)
                                - Gamma.digamma(each.freedom / 2))
                    .toArray())
            .withErrors(
                measures.stream()
                    .map(each -> new double[] {Math.sqrt(Gamma.trigamma(each.freedom / 2))})
                    .toArray(double[][]::new));
    // The measures are already in a random order.
    Posterior posterior = Posterior.of(second, logs, options, options.threads);
    return posterior.likelihood(
        new Search(posterior).highest(options, new ProgressSpan(fraction -> {})).point());
  }

  /** Returns the log likelihood that the measures gain, each predicted from the others. */
  private static double gain(List<Measure> measures, Likelihood smoothed) {
    double[] logs = smoothed.leavingOut().means()[0];
    return cost(measures, new double[logs.length]) - cost(measures, logs);
  }

  /**
   * Returns minus the log likelihood of the measures under some shape of noise, at its best level.
   */
  private static double cost(List<Measure> measures, double[] logs) {
    double freedom = 0;
    double squares = 0;
    double cost = 0;
    for (int k = 0; k < logs.length; k++) {
      Measure own = measures.get(k);
      freedom += own.freedom;
      squares += own.freedom * own.noise * Math.exp(-logs[k]);
      cost += own.freedom * logs[k];
    }
    return (cost + freedom * Math.log(squares / freedom)) / 2;
  }

  /**
   * Returns the second emulator's mean, less the constant that makes the average factor at its
   * points 1.
   */
  private Surface surface(Likelihood smoothed) {
    double[][] points = smoothed.table.points();
    double[] theta = smoothed.trial.theta();
    Surface shape =
        new Surface(
            0,
            IntStream.range(0, theta.length)
                .mapToDouble(k -> axes.get(k).width() / theta[k])
                .toArray(),
            Stream.of(points)
                .map(x -> Places.of(second.definition().inputs(), x))
                .toArray(double[][]::new),
            Dense.times(Math.sqrt(smoothed.trial.variance(0)), smoothed.weights(0)));
    RunNoise factors =
        new RunNoise(Variation.NONE.withNoise(Optional.of(shape)).into(smoothed.trial), axes);
    return new Surface(
        -Math.log(Stream.of(points).mapToDouble(factors::factorAt).average().orElseThrow()),
        shape.inverseLengths(),
        shape.centres(),
        shape.heights());
  }
}
