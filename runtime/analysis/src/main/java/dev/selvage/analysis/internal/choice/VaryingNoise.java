package dev.selvage.analysis.internal.choice;

import dev.selvage.Hyperparameters;
import dev.selvage.Kernel;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.search.FitOptions;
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
import dev.selvage.internal.noise.Surface;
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

  /** Returns the fit of one output under a noise that varies, if that predicts better. */
  static Optional<NoisyFit> of(Finalist best, FitOptions options, ClassMaker classes) {
    if (best.problem().outputs().size() > 1) {
      return Optional.empty();
    }
    VaryingNoise noise = new VaryingNoise(best, options, classes);
    Optional<Estimate> found = Optional.of(new Estimate(Variation.NONE, best.all(), best.peak()));
    for (int round = 0; round < ROUNDS; round++) {
      found = found.flatMap(noise::improved);
    }
    return found.map(
        last ->
            new NoisyFit(
                best,
                last.posterior,
                last.peak,
                best.pruned()
                    .trial()
                    .crossValidate(
                        last.posterior,
                        last.peak,
                        last.variation,
                        new ProgressSpan(fraction -> {}))));
  }

  /** Beside a roughness, a grid can take only one factor, so the weaker may have to go. */
  private Optional<Estimate> improved(Estimate last) {
    List<Surface> factors = factors(last);
    for (int kept = factors.size(); kept > 0; kept--) {
      Variation variation = Variation.NONE.withNoise(List.copyOf(factors.subList(0, kept)));
      Posterior posterior = last.posterior.under(noiseOf(variation), last.peak.point());
      if (posterior.route() == last.posterior.route()) {
        return new Search(posterior)
            .from(last.peak.point())
            .map(peak -> new Estimate(variation, posterior, peak));
      }
    }
    return Optional.empty();
  }

  /** Returns a factor for each side of the route on which the noise varies, the strongest first. */
  private List<Surface> factors(Estimate last) {
    List<NoiseMeasure> measures =
        NoiseMeasure.atSites(last.posterior.likelihood(last.peak.point()));
    List<NoiseFactor.Fitted> factors = new ArrayList<>();
    for (IntPredicate side : last.posterior.evidence().arrangement().sides()) {
      RunNoise explained =
          noiseOf(
              Variation.NONE.withNoise(factors.stream().map(NoiseFactor.Fitted::surface).toList()));
      List<NoiseMeasure> left =
          measures.stream().map(each -> each.over(explained.factorAt(each.x()))).toList();
      new NoiseFactor(axes, side, left)
          .fit(second, options)
          .filter(factor -> factor.gain() > LEAST_GAIN)
          .ifPresent(factors::add);
    }
    return factors.stream()
        .sorted(Comparator.comparingDouble(factor -> -factor.gain()))
        .map(NoiseFactor.Fitted::surface)
        .toList();
  }

  private RunNoise noiseOf(Variation variation) {
    return new RunNoise(variation.into(base), axes);
  }
}
