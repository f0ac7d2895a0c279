package dev.selvage.analysis.internal.search;

import dev.selvage.EmulatorException;
import dev.selvage.Route;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.update.RunTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds a posterior's highest peak: from several starts on a sample of the runs, then on ever more.
 */
public final class Search {
  /** The starts use at most this many runs. */
  private static final int MOST_EXPLORED = 300;

  private static final int GROWTH = 4;

  /** Other routes start from the dense peak of so many runs. */
  private static final int MOST_BEFORE_A_ROUTE = 1200;

  /**
   * What may be left to gain: from a start, and at the end, where each step on many runs is dear.
   */
  private static final double ROUGHLY = 0.02;

  private static final double FINELY = 1e-4;
  private static final double SMOOTH = 1e-8;
  private static final double ROUGH = 1e-2;

  private final Posterior posterior;
  private final FitSpace space;
  private final int runs;

  /** The posterior's runs must be in a random order. */
  public Search(Posterior posterior) {
    this.posterior = posterior;
    space = posterior.space();
    runs = posterior.runs();
  }

  public Mode highest(FitOptions options, ProgressSpan progress) {
    int used = Math.min(runs, MOST_EXPLORED);
    double share = used < runs ? 0.3 : 0.9;
    Mode peak = explore(posterior.first(used, 1), options, progress.part(0, share));
    return used < runs ? enlarge(peak, used, progress.part(share, 1)) : polish(posterior, peak);
  }

  /** Returns the peak of all the runs, on a route. */
  public Peak highest(Route route, FitOptions options, ProgressSpan progress) {
    if (route == Route.DENSE) {
      return new Peak(posterior, highest(options, progress));
    }
    Posterior sample = posterior.first(MOST_BEFORE_A_ROUTE, posterior.threads());
    Mode found = new Search(sample).highest(options, progress.part(0, 0.3));
    return enlarge(route, found, sample.runs(), progress.part(0.3, 1));
  }

  /** Takes a peak that was found on the first few runs on to them all, on a route. */
  public Peak enlarge(Route route, Mode found, int few, ProgressSpan progress) {
    Posterior all = posterior.on(route, found.point());
    return switch (all.route()) {
      case DENSE -> new Peak(all, enlarge(found, few, progress));
      case GRID -> onAGrid(all, found, progress);
      case NEIGHBOURS -> byNeighbours(all, found, progress);
    };
  }

  /** The new θ has other neighbours, so they are chosen again. */
  private Peak byNeighbours(Posterior all, Mode found, ProgressSpan progress) {
    Mode peak = step(all, roughened(all, found.point()), found.covariance());
    progress.report(0.6);
    Posterior again = posterior.on(all.route(), peak.point());
    return new Peak(again, polish(again, peak));
  }

  /** A smooth series at many times is mostly rounding to its likelihood, which then shortens θ. */
  private Peak onAGrid(Posterior all, Mode found, ProgressSpan progress) {
    Mode peak = step(all, found.point(), found.covariance());
    progress.report(0.6);
    if (space.free(Coordinate.Kind.NUGGET) > 0) {
      // Every time tells of the noise, however well the others determine its mean.
      return new Peak(all, peak);
    }
    return all.thinned(found.point())
        .map(fewer -> new Peak(fewer, step(fewer, found.point(), null)))
        .filter(other -> leftOutError(all, other.mode()) < leftOutError(all, peak))
        .orElse(new Peak(all, peak));
  }

  /**
   * A roughness far below the errors' variances has no slope to climb, so it starts just under
   * them.
   */
  private double[] roughened(Posterior on, double[] point) {
    double usual = 1 / StatUtils.geometricMean(on.likelihood(point).matrix.precisions(1));
    double[] start = point.clone();
    for (int index : space.indicesOf(Coordinate.Kind.ROUGHNESS)) {
      start[index] = Math.max(start[index], Math.log(usual / 10));
    }
    return space.clamp(start);
  }

  private static double leftOutError(Posterior on, Mode at) {
    RunTable table = on.evidence().scored();
    double[][] means = on.likelihood(at.point()).leavingOut().means();
    return IntStream.range(0, table.columns)
        .mapToDouble(
            column ->
                IntStream.range(0, table.size)
                    .mapToDouble(site -> Math.abs(table.result(site, column) - means[column][site]))
                    .sum())
        .map(Math::log)
        .sum();
  }

  private Mode enlarge(Mode found, int few, ProgressSpan progress) {
    Mode peak = found;
    for (int used = few; used < runs; ) {
      int more = (int) Math.min(runs, (long) GROWTH * used);
      peak = step(peak, more, (double) more / used);
      used = more;
      progress.report(Math.pow((double) used / runs, 2));
    }
    return peak;
  }

  /** Returns the peak above a point, where the curvature is unknown. */
  public Optional<Mode> from(double[] point) {
    return Bfgs.of(posterior, ROUGHLY).from(space.clamp(point), null);
  }

  /** Climbs on from a peak of a posterior that is much the same. */
  public Mode polish(Posterior on, Mode near) {
    return Bfgs.of(on, runs > MOST_EXPLORED ? ROUGHLY : FINELY)
        .from(on.space().clamp(near.point()), near.covariance())
        .orElse(near);
  }

  private Mode explore(Posterior sample, FitOptions options, ProgressSpan progress) {
    SplittableRandom random = new SplittableRandom(options.seed);
    List<Supplier<Optional<double[]>>> starts =
        new ArrayList<>(List.of(() -> bestOnALine(sample, SMOOTH)));
    if (!Arrays.equals(space.start(0, SMOOTH), space.start(0, ROUGH))) {
      starts.add(() -> bestOnALine(sample, ROUGH));
    }
    for (int restart = 0; restart < options.restarts; restart++) {
      double[] start = space.start(random);
      starts.add(() -> Optional.of(start));
    }
    List<Mode> peaks =
        progress
            .map(
                starts.size(),
                posterior.threads(),
                index ->
                    starts
                        .get(index)
                        .get()
                        .flatMap(start -> Bfgs.of(sample, ROUGHLY).from(start, null)))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    return highestOf(peaks, sample);
  }

  /** Returns the best of the emulator's own θ, and a range of θ that are alike in every input. */
  private Optional<double[]> bestOnALine(Posterior on, double noise) {
    return bestOf(on, line(noise, DoubleStream.of(-4, -2.5, -1.5, -0.5, 0.5, 1.5)));
  }

  /** The same among those well short of a peak's, since any other would only climb back to it. */
  private Optional<double[]> bestShorter(Posterior on, Mode peak) {
    return bestOf(
        on,
        line(ROUGH, DoubleStream.of(-4, -3.5, -3, -2.5, -2, -1.5))
            .filter(start -> logLength(start) < logLength(peak.point()) - 1));
  }

  private Stream<double[]> line(double noise, DoubleStream shifts) {
    return Stream.concat(
        Stream.of(space.given(noise)), shifts.mapToObj(shift -> space.start(shift, noise)));
  }

  private double logLength(double[] point) {
    return IntStream.of(space.indicesOf(Coordinate.Kind.THETA))
        .mapToDouble(i -> point[i])
        .average()
        .orElse(0);
  }

  private static Optional<double[]> bestOf(Posterior on, Stream<double[]> starts) {
    return starts
        .flatMap(point -> on.at(point).stream())
        .min(Comparator.comparingDouble(Posterior.Value::cost))
        .map(Posterior.Value::point);
  }

  /** The curvature that the runs give grows with their number. */
  private Mode step(Mode peak, int used, double ratio) {
    Posterior larger = posterior.first(used, posterior.threads());
    double[][] covariance =
        Arrays.stream(peak.covariance())
            .map(row -> Dense.times(1 / ratio, row))
            .toArray(double[][]::new);
    return step(larger, peak.point(), covariance);
  }

  private Mode step(Posterior larger, double[] point, double @Nullable [][] covariance) {
    Bfgs climb = Bfgs.of(larger, ROUGHLY);
    Optional<Mode> carried = climb.from(point, covariance);
    // What fewer runs took for noise, more may resolve with a shorter θ.
    Optional<Mode> fresh =
        (carried.isEmpty()
                ? bestOnALine(larger, ROUGH)
                : carried
                    .filter(mode -> space.noiseAt(mode.point()) > ROUGH)
                    .flatMap(mode -> bestShorter(larger, mode)))
            .flatMap(start -> climb.from(start, null));
    return highestOf(Stream.of(carried, fresh).flatMap(Optional::stream).toList(), larger);
  }

  /** Of those that are level it takes the first, so that rounding cannot change the choice. */
  private Mode highestOf(List<Mode> peaks, Posterior on) {
    double least = peaks.stream().mapToDouble(Mode::cost).min().orElseThrow(() -> refusal(on));
    return peaks.stream().filter(peak -> peak.cost() <= least + ROUGHLY).findFirst().orElseThrow();
  }

  /** Returns why no start could be evaluated. */
  private EmulatorException refusal(Posterior on) {
    try {
      on.likelihood(space.given(ROUGH));
    } catch (EmulatorException e) {
      return e;
    }
    return new EmulatorException(
        "the likelihood is not finite at any theta tried; rescale the outputs, or estimate a nugget");
  }
}
