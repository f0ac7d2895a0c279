package dev.selvage.analysis.internal.choice;

import dev.selvage.Hyperparameters;
import dev.selvage.Kernel;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.fit.CrossValidatedFit;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.FitSpace;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.analysis.internal.search.Search;
import dev.selvage.internal.assembly.View;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.OutputSpec;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.noise.Variation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Finds how the noise varies with the inputs. Each point's replicates, and its leave-one-out error,
 * measure the noise there. A {@link NoiseFactor} smooths those measures, and the emulator is then
 * fitted again under it.
 */
final class VaryingNoise {
  /** The log likelihood of held-out measures by which it must beat a constant noise. */
  private static final double LEAST_GAIN = 5;

  private static final int ROUNDS = 2;

  private final FitOptions options = new FitOptions();
  private final List<Axis> axes;
  private final Predictor second;
  private final Hyperparameters base;

  private record Estimate(Variation variation, Posterior posterior, Mode peak) {}

  /** Some factors, with any roughness or without, and the log likelihood that these gain. */
  private record Terms(List<NoiseFactor.Fitted> factors, boolean keepRoughness, double gain) {}

  private VaryingNoise(Finalist best, FitOptions given, ClassMaker classes) {
    FitProblem problem = best.problem();
    base = best.all().space().base;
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

  /**
   * Returns a finalist's fit, under a noise that varies if it has one output and that predicts
   * better.
   */
  static NoisyFit of(Finalist best, FitOptions options, ClassMaker classes) {
    if (best.problem().outputs().size() > 1) {
      return NoisyFit.constant(best, true);
    }
    VaryingNoise noise = new VaryingNoise(best, options, classes);
    Estimate last = new Estimate(Variation.NONE, best.all(), best.peak());
    boolean isWhole = true;
    for (int round = 0; round < ROUNDS; round++) {
      List<NoiseFactor.Fitted> factors = noise.factors(last);
      last = noise.underMostOf(factors, last).orElse(null);
      if (last == null) {
        return NoisyFit.constant(best, factors.isEmpty());
      }
      isWhole = last.variation.noise().size() == factors.size();
    }
    CrossValidatedFit fit =
        best.pruned()
            .trial()
            .crossValidate(
                last.posterior, last.peak, last.variation, new ProgressSpan(fraction -> {}));
    return new NoisyFit(best, last.posterior, last.peak, fit, isWhole);
  }

  /** Returns a factor for each side of the route on which the noise varies. */
  private List<NoiseFactor.Fitted> factors(Estimate last) {
    List<NoiseMeasure> measures =
        NoiseMeasure.atSites(last.posterior.likelihood(last.peak.point()));
    List<NoiseFactor.Fitted> factors = new ArrayList<>();
    for (IntPredicate side : last.posterior.evidence().arrangement().sides()) {
      RunNoise explained = noiseOf(productOf(factors));
      List<NoiseMeasure> left =
          measures.stream().map(each -> each.over(explained.factorAt(each.x()))).toList();
      new NoiseFactor(axes, side, left)
          .fit(second, options)
          .filter(factor -> factor.gain() > LEAST_GAIN)
          .ifPresent(factors::add);
    }
    return factors;
  }

  /** Fits again under the terms of most gain that the route can take. */
  private Optional<Estimate> underMostOf(List<NoiseFactor.Fitted> factors, Estimate last) {
    if (factors.isEmpty()) {
      return Optional.empty();
    }
    FitSpace space = last.posterior.space();
    double[] point = last.peak.point();
    for (Terms terms : choices(factors, last)) {
      Variation variation = productOf(terms.factors);
      double[] start = terms.keepRoughness ? point : space.withoutRoughness(point);
      Posterior posterior =
          last.posterior
              .in(terms.keepRoughness ? space : space.withoutRoughness())
              .under(noiseOf(variation), start);
      if (posterior.route() == last.posterior.route()) {
        return new Search(posterior)
            .from(start)
            .map(peak -> new Estimate(variation, posterior, peak));
      }
    }
    return Optional.empty();
  }

  /** Returns all the factors and each alone, with any roughness and without, the best first. */
  private static List<Terms> choices(List<NoiseFactor.Fitted> factors, Estimate last) {
    FitSpace space = last.posterior.space();
    double byRoughness =
        space.mayBeSmooth() ? Math.max(0, last.posterior.gainByRoughness(last.peak)) : 0;
    List<Terms> choices = new ArrayList<>();
    for (List<NoiseFactor.Fitted> some :
        Stream.concat(Stream.of(factors), factors.stream().map(List::of)).distinct().toList()) {
      double gain = some.stream().mapToDouble(NoiseFactor.Fitted::gain).sum();
      choices.add(new Terms(some, true, gain + byRoughness));
      if (space.mayBeSmooth() && gain > byRoughness) {
        choices.add(new Terms(some, false, gain));
      }
    }
    choices.sort(Comparator.comparingDouble(terms -> -terms.gain));
    return choices;
  }

  private static Variation productOf(List<NoiseFactor.Fitted> factors) {
    return Variation.NONE.withNoise(factors.stream().map(NoiseFactor.Fitted::surface).toList());
  }

  private RunNoise noiseOf(Variation variation) {
    return new RunNoise(variation.into(base), axes);
  }
}
