package dev.selvage.analysis.internal.design;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.sampling.Places;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.analysis.internal.sampling.RandomPoints;
import dev.selvage.internal.assembly.IndependentOutputs;
import dev.selvage.internal.definition.AllowedPoints;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.noise.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;

/** Makes the candidates and references of each kind of design, and checks its size. */
public final class Designs {
  /** The most runs that one call designs. */
  private static final int LARGEST = 10_000;

  private static final int CANDIDATES = 3072;
  private static final int REFERENCES = 2048;

  /** The tries at completing a candidate within the constraints. */
  private static final int COMPLETIONS = 10_000;

  private Designs() {}

  public static double[][] maximin(
      Predictor emulator, int size, long seed, DoubleConsumer progress) {
    Runs runs = emulator.training().runs();
    return maximin(emulator.definition(), runs.inputs(), runs.failures(), size, seed, progress);
  }

  /** Keeps far from some runs, and from where others failed. */
  public static double[][] maximin(
      Definition space,
      double[][] succeeded,
      double[][] failed,
      int size,
      long seed,
      DoubleConsumer progress) {
    requireSize(size);
    List<Definition.Input> inputs = space.inputs();
    if (!space.constraints().isEmpty()) {
      // A hypercube cannot keep to constraints.
      double[][] allowed = new RandomPoints(space, seed).range(0, Math.max(4 * size, CANDIDATES));
      return Remotest.of(
          inputs,
          List.of(new FailureRisk(space, succeeded, failed).safest(allowed, size)),
          Stream.concat(Stream.of(succeeded), Stream.of(failed)).toArray(double[][]::new),
          size);
    }
    double[][] existing =
        Stream.concat(Stream.of(succeeded), Stream.of(failed))
            .map(x -> Places.of(inputs, x))
            .toArray(double[][]::new);
    SplittableRandom random = new SplittableRandom(seed);
    double[][] points =
        Places.points(
            inputs, new Hypercube(size, inputs.size(), existing, random).spread(progress));
    if (failed.length == 0) {
      return points;
    }

    // A hypercube cannot keep out of a region, so its points there give way to the remotest safe
    // ones.
    double[][] spares =
        Places.points(inputs, sobol(inputs.size(), Math.max(2 * size, CANDIDATES), random));
    List<double[]> safe =
        List.of(
            new FailureRisk(space, succeeded, failed)
                .safest(
                    Stream.concat(Stream.of(points), Stream.of(spares)).toArray(double[][]::new),
                    size));
    double[][] kept = safe.stream().filter(Set.of(points)::contains).toArray(double[][]::new);
    double[][] taken =
        Stream.of(succeeded, failed, kept).flatMap(Stream::of).toArray(double[][]::new);
    return Stream.concat(
            Stream.of(kept), Stream.of(Remotest.of(inputs, safe, taken, size - kept.length)))
        .toArray(double[][]::new);
  }

  /**
   * Returns so many of some candidates that keep far from each other, and from where runs failed.
   */
  public static double[][] maximin(
      Definition space, double[][] candidates, double[][] succeeded, double[][] failed, int size) {
    requireSize(size);
    return Remotest.of(
        space.inputs(),
        List.of(new FailureRisk(space, succeeded, failed).safest(candidates, size)),
        failed,
        size);
  }

  /** Returns the share of some points at which a run would more likely fail than not. */
  public static double shareLikelyToFail(
      Definition space, double[][] points, double[][] succeeded, double[][] failed) {
    FailureRisk risk = new FailureRisk(space, succeeded, failed);
    return Stream.of(points).mapToDouble(x -> risk.at(x) > 0.5 ? 1 : 0).average().orElse(0);
  }

  public static double[][] minimumVariance(
      Predictor emulator, int size, long seed, DoubleConsumer progress) {
    return unasked(emulator, own -> overRanges(own, size, seed, progress));
  }

  public static double[][] minimumVariance(
      Predictor emulator, int size, double[][] candidates, long seed, DoubleConsumer progress) {
    return unasked(emulator, own -> among(own, size, candidates, seed, progress));
  }

  /**
   * A solver is asked only about the user's own points, so a design leaves out the guides that it
   * would give, and any local widening.
   */
  private static double[][] unasked(Predictor emulator, Function<Predictor, double[][]> design) {
    if (!Predictions.asksSolver(emulator)
        || emulator.parts().stream().noneMatch(Predictions::varianceNeedsValues)) {
      return design.apply(emulator);
    }
    Predictor unguided =
        IndependentOutputs.of(emulator.untrained().parts().stream().map(Designs::unguided).toList())
            .train(emulator.training().runs());
    return Blueprint.of(emulator).functions().withoutValues(() -> design.apply(unguided));
  }

  private static Predictor unguided(Predictor part) {
    List<DerivedSpec> derived = Blueprint.of(part).structure().outline().derived();
    double[] theta = part.hyperparameters().derivedTheta();
    Arrays.setAll(theta, k -> derived.get(k).guide().isPresent() ? 1e100 : theta[k]);
    Variation own = Variation.of(part.hyperparameters());
    return part.withHyperparameters(
        own.withWidening(own.levels(), Optional.empty())
            .into(part.hyperparameters().withDerivedTheta(theta)));
  }

  private static double[][] overRanges(
      Predictor emulator, int size, long seed, DoubleConsumer progress) {
    requireSize(size);
    List<Definition.Input> inputs = emulator.definition().inputs();
    SplittableRandom random = new SplittableRandom(seed);
    int thinning = GreedyDesign.thinning(emulator);
    double[][] references = sobol(inputs.size(), Math.max(64, REFERENCES / thinning), random);
    double[][] candidates = sobol(inputs.size(), Math.max(2 * size, CANDIDATES / thinning), random);
    // In many dimensions an even spread is all near the surface, where a run tells least.
    for (int i = 0; i < candidates.length; i += 2) {
      double contraction = random.nextDouble(0.5, 1);
      double[] point = candidates[i];
      Arrays.setAll(
          point,
          input ->
              hasEnds(inputs.get(input)) ? 0.5 + contraction * (point[input] - 0.5) : point[input]);
    }
    FailureRisk risk = FailureRisk.of(emulator);
    boolean noisy = RunNoise.replicatesDiffer(emulator);
    // A noisy simulator's own points come first, so that a replicate wins a tie.
    Stream<double[]> made =
        noisy
            ? distinct(emulator.training().runs().inputs()).limit(candidates.length / 2)
            : Stream.empty();
    double[][] all =
        Stream.concat(
                made.filter(x -> isWithin(inputs, x) && emulator.definition().allows(x)),
                Stream.of(allowed(emulator.definition(), candidates, random)))
            .toArray(double[][]::new);
    double[][] counted =
        risk.safest(usable(emulator, allowed(emulator.definition(), references, random), 1), 1);
    GreedyDesign design;
    try {
      design = new GreedyDesign(emulator, risk.safest(all, size), counted, size, noisy);
    } catch (EmulatorException e) {
      design =
          new GreedyDesign(
              emulator, risk.safest(usable(emulator, all, size), size), counted, size, noisy);
    }
    return design.choose(progress);
  }

  private static boolean hasEnds(Definition.Input input) {
    return input.levels().isEmpty() && !input.periodic();
  }

  /** Returns the points at some places, with a random one for each that the constraints forbid. */
  private static double[][] allowed(Definition space, double[][] places, SplittableRandom random) {
    double[][] points = Places.points(space.inputs(), places);
    AllowedPoints allowed = new AllowedPoints(space);
    IntStream.range(0, points.length)
        .forEach(i -> allowed.ensure(points[i], places[i], () -> random));
    return points;
  }

  private static Stream<double[]> distinct(double[][] points) {
    Set<double[]> seen = new TreeSet<>(Arrays::compare);
    return Stream.of(points).filter(seen::add);
  }

  private static boolean isWithin(List<Definition.Input> inputs, double[] x) {
    return DoubleStream.of(Places.of(inputs, x))
        .allMatch(fraction -> fraction >= 0 && fraction <= 1);
  }

  private static double[][] among(
      Predictor emulator, int size, double[][] candidates, long seed, DoubleConsumer progress) {
    requireSize(size);
    List<double[]> shuffled = new ArrayList<>(Arrays.asList(candidates));
    Collections.shuffle(shuffled, new Random(seed));
    int thinning = GreedyDesign.thinning(emulator);
    SplittableRandom random = new SplittableRandom(seed);
    double[][] allowed =
        shuffled.stream()
            .flatMap(x -> completed(emulator.definition(), x, random).stream())
            .limit(Math.max(2 * size, CANDIDATES / thinning))
            .toArray(double[][]::new);
    if (allowed.length < size) {
      throw new EmulatorException(
          "there are "
              + allowed.length
              + " candidates"
              + (allowed.length < candidates.length ? " that the constraints allow" : "")
              + " for "
              + size
              + " runs; give more, or design fewer");
    }
    double[][] considered = FailureRisk.of(emulator).safest(allowed, size);
    double[][] references =
        Arrays.copyOf(considered, Math.min(considered.length, Math.max(64, REFERENCES / thinning)));
    return new GreedyDesign(emulator, considered, references, size, false).choose(progress);
  }

  /**
   * Returns a candidate with a random value for each input that it leaves open, if the constraints
   * allow one.
   */
  private static Optional<double[]> completed(
      Definition space, double[] candidate, SplittableRandom random) {
    List<Definition.Input> inputs = space.inputs();
    double[] point = candidate.clone();
    int[] open =
        IntStream.range(0, Math.min(point.length, inputs.size()))
            .filter(input -> Double.isNaN(candidate[input]))
            .toArray();
    for (int tried = 0; tried < (open.length == 0 ? 1 : COMPLETIONS); tried++) {
      IntStream.of(open)
          .forEach(input -> point[input] = inputs.get(input).valueAt(random.nextDouble()));
      // A point of the wrong length gets its error when it is predicted.
      if (point.length != inputs.size() || space.allows(point)) {
        return Optional.of(point);
      }
    }
    return Optional.empty();
  }

  /**
   * Passes over the points that the emulator cannot take, unless that leaves too few: then their
   * error is wanted.
   */
  private static double[][] usable(Predictor emulator, double[][] points, int fewest) {
    double[] variances = Predictions.variancesWhereDefined(emulator, points);
    double[][] usable =
        IntStream.range(0, points.length)
            .filter(k -> !Double.isNaN(variances[k * (variances.length / points.length)]))
            .mapToObj(k -> points[k])
            .toArray(double[][]::new);
    return usable.length < fewest ? points : usable;
  }

  private static void requireSize(int size) {
    if (size < 1 || size > LARGEST) {
      throw new EmulatorException(
          "the design's size is " + size + "; give 1 up to the limit of " + LARGEST);
    }
  }

  /** Sobol points in the unit cube, under a random shift. */
  private static double[][] sobol(int dimensions, int count, SplittableRandom random) {
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(dimensions);
    double[] shift = random.doubles(dimensions).toArray();
    double[][] points = new double[count][dimensions];
    for (double[] point : points) {
      double[] next = sequence.nextVector();
      Arrays.setAll(point, i -> (next[i] + shift[i]) % 1);
    }
    return points;
  }
}
