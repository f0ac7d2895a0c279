package dev.selvage.analysis.internal.matching;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.definition.Points;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.linear.Dense;
import dev.selvage.support.Figures;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tests of one or more waves. A point must survive them all, and its implausibility is the
 * largest.
 */
public final class Waves {

  /** Finite, so that a descent can still take differences. */
  private static final double FORBIDDEN_MISFIT = 1e30;

  public final Definition definition;
  public final double cutoff;
  public final List<Criterion> waves;

  private final List<Placement> placements;
  private final boolean isUnconstrained;

  private final @Nullable Halt halt;

  public Waves(List<Criterion> waves, double cutoff) {
    this(waves, cutoff, null);
  }

  private Waves(List<Criterion> waves, double cutoff, @Nullable Halt halt) {
    this.halt = halt;
    if (!(cutoff > 0)) {
      throw new EmulatorException("the cut-off is " + cutoff + "; give a positive number");
    }
    this.waves = waves;
    this.cutoff = cutoff;
    definition = SharedSpace.of(definitions());
    isUnconstrained = definition.constraints().isEmpty();
    placements =
        definitions().stream().map(own -> new Placement(definition, own, Map.of())).toList();
  }

  public Waves and(Waves later) {
    if (later.cutoff != cutoff) {
      throw new EmulatorException(
          "the waves have the cut-offs "
              + cutoff
              + " and "
              + later.cutoff
              + "; join them first, and then give one cut-off");
    }
    return new Waves(Stream.concat(waves.stream(), later.waves.stream()).toList(), cutoff);
  }

  /** A wave with fewer observations than the rank is judged by the least of their misfits. */
  public Waves withRank(int rank) {
    int most = waves.stream().mapToInt(wave -> wave.observations.size()).max().orElseThrow();
    if (rank < 1 || rank > most) {
      throw new EmulatorException(
          "the rank is "
              + rank
              + "; give 1 up to the number of observations, "
              + most
              + " for "
              + definition.name());
    }
    return each(
        wave ->
            new Criterion(wave.observations, Math.min(rank, wave.observations.size()), wave.noise));
  }

  public Waves withNoise(Criterion.Noise noise) {
    return each(wave -> new Criterion(wave.observations, wave.rank, noise));
  }

  private Waves each(UnaryOperator<Criterion> change) {
    return new Waves(waves.stream().map(change).toList(), cutoff);
  }

  /** Returns a test for one thread's search, under a {@link Halt}. */
  public Waves ownedBy(Thread owner) {
    return new Waves(waves, cutoff, new Halt(owner));
  }

  public Waves withCutoff(double other) {
    return new Waves(waves, other);
  }

  /**
   * Returns the words for the whole of the points' space, with its share of the first ranges if
   * later waves narrow them.
   */
  public String space() {
    double share = SharedSpace.shareOfFirst(definition, definitions());
    String ranges =
        share > 1 - 1e-9
            ? "the space"
            : "the ranges that the waves share (which are "
                + Figures.number(share)
                + " of the first ranges)";
    return isUnconstrained ? ranges : "what the constraints allow of " + ranges;
  }

  /**
   * Returns whether a solver is asked about each point, so that none should be tested without need.
   */
  public boolean asksSolver() {
    return observations().map(Target::emulator).anyMatch(Predictions::asksSolver);
  }

  /** Returns each point's implausibility, which is infinite where a constraint forbids it. */
  public double[] at(double[][] points) {
    return whereAllowed(points, this::atAllowed, Double.POSITIVE_INFINITY);
  }

  /**
   * Nothing is predicted at a point that the constraints forbid, for a formula may have no value
   * there.
   */
  private double[] whereAllowed(
      double[][] points, Function<double[][], double[]> work, double elsewhere) {
    if (isUnconstrained) {
      return work.apply(points);
    }
    int[] allowed = allowed(points);
    return spread(work.apply(Sieve.select(points, allowed)), allowed, points.length, elsewhere);
  }

  private int[] allowed(double[][] points) {
    return IntStream.range(0, points.length)
        .filter(i -> points[i].length != definition.inputs().size() || definition.allows(points[i]))
        .toArray();
  }

  private static double[] spread(double[] values, int[] places, int length, double elsewhere) {
    double[] all = new double[length];
    Arrays.fill(all, elsewhere);
    IntStream.range(0, places.length).forEach(k -> all[places[k]] = values[k]);
    return all;
  }

  private double[] atAllowed(double[][] points) {
    double[] largest = new double[points.length];
    for (int wave = 0; wave < waves.size(); wave++) {
      double[] own = judged(wave, points, Criterion::at);
      Arrays.setAll(largest, i -> Math.max(largest[i], own[i]));
    }
    return largest;
  }

  /** Returns the implausibility of each point that is at most a limit, and NaN for the others. */
  public double[] screen(double[][] points, double limit) {
    double[] limits = new double[waves.size()];
    Arrays.fill(limits, limit);
    return screen(points, limits);
  }

  public int count() {
    return waves.size();
  }

  /** The same by only the first waves, each with a limit of its own. */
  public double[] screen(double[][] points, double[] limits) {
    List<Sieve.Test> tests =
        IntStream.range(0, limits.length)
            .mapToObj(
                wave ->
                    new Sieve.Test(
                        some ->
                            judged(
                                wave,
                                some,
                                (criterion, own) -> criterion.screen(own, limits[wave])),
                        waves.get(wave).cost(false),
                        waves.get(wave).cost(true)))
            .toList();
    return whereAllowed(points, some -> Sieve.screen(tests, some), Double.NaN);
  }

  /**
   * Returns, by each observation's label, its misfit at each point: the one furthest from 0 of any
   * wave.
   */
  public Map<String, double[]> misfits(double[][] points) {
    Map<String, double[]> all = new LinkedHashMap<>();
    Function<Target, String> labels = labels();
    for (int wave = 0; wave < waves.size(); wave++) {
      List<double[]> own = judged(wave, points, Criterion::misfits);
      for (int k = 0; k < own.size(); k++) {
        all.merge(
            labels.apply(waves.get(wave).observations.get(k)),
            own.get(k),
            (a, b) ->
                IntStream.range(0, a.length)
                    .mapToDouble(i -> Math.abs(a[i]) >= Math.abs(b[i]) ? a[i] : b[i])
                    .toArray());
      }
    }
    return all;
  }

  /**
   * Returns each point's misfits in every wave, with 0 for those that the rank forgives. They are
   * huge where a constraint forbids it.
   */
  public double[][] unforgivenMisfits(double[][] points) {
    int[] allowed = allowed(points);
    double[][] own = Sieve.select(points, allowed);
    List<double[]> all =
        IntStream.range(0, waves.size())
            .boxed()
            .flatMap(wave -> judged(wave, own, Criterion::unforgivenMisfits).stream())
            .map(misfits -> spread(misfits, allowed, points.length, FORBIDDEN_MISFIT))
            .toList();
    return Dense.matrix(points.length, all.size(), (i, k) -> all.get(k)[i]);
  }

  /** Returns, by each observation's label, the share of some points that it rules out alone. */
  public Map<String, Double> ruledOutAlone(double[][] points) {
    Map<String, Double> shares = new LinkedHashMap<>();
    misfits(Sieve.select(points, allowed(points)))
        .forEach(
            (label, misfits) ->
                shares.put(
                    label,
                    DoubleStream.of(misfits)
                        .map(misfit -> Math.abs(misfit) > cutoff ? 1 : 0)
                        .average()
                        .orElse(0)));
    return shares;
  }

  /** Returns the observations by their labels. */
  public Map<String, Target> observed() {
    return observations()
        .collect(Collectors.toMap(labels(), each -> each, (a, b) -> a, LinkedHashMap::new));
  }

  /** Returns a sentence on what rules a point out. */
  public String rule() {
    int rank = waves.stream().mapToInt(wave -> wave.rank).max().orElseThrow();
    return "A point is ruled out if its implausibility is above "
        + Figures.number(cutoff)
        + (rank == 1 ? " for any observation" : " for " + rank + " observations")
        + (count() == 1 ? "." : ", in any of " + count() + " waves.");
  }

  /** An observation's label is its title, with its value if another has the same title. */
  private Function<Target, String> labels() {
    Function<Target, String> value =
        each -> each.lower() == each.upper() ? String.valueOf(each.lower()) : each.shown();
    Map<String, Set<String>> values =
        observations()
            .collect(
                Collectors.groupingBy(
                    Target::title, Collectors.mapping(value, Collectors.toSet())));
    return each ->
        each.title()
            + (requireNonNull(values.get(each.title())).size() > 1
                ? " = " + value.apply(each)
                : "");
  }

  private <T> T judged(int wave, double[][] points, BiFunction<Criterion, double[][], T> work) {
    Supplier<T> batch = () -> work.apply(waves.get(wave), pointsOf(wave, points));
    return halt == null ? batch.get() : halt.guard(batch);
  }

  private double[][] pointsOf(int wave, double[][] points) {
    int inputs = definition.inputs().size();
    Arrays.stream(points)
        .filter(x -> x.length != inputs)
        .forEach(x -> Points.require((Structure) definition, x));
    return placements.get(wave).of(points);
  }

  private Stream<Target> observations() {
    return waves.stream().flatMap(wave -> wave.observations.stream());
  }

  private List<Definition> definitions() {
    return waves.stream().map(wave -> wave.definition).toList();
  }
}
