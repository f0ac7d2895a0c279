package dev.selvage.analysis.internal.fit;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.validation.Scores;
import dev.selvage.internal.assembly.EmulatedRuns;
import dev.selvage.internal.assembly.IndependentOutputs;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.internal.training.LaterRuns;
import dev.selvage.internal.update.RunRows;
import dev.selvage.support.Notes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a fit found, in natural units.
 *
 * @param heldOut the cross-validation, of the outputs that had one
 * @param choices what an automatic fit chose, for each part
 */
public record Fitted(
    Predictor trained,
    boolean converged,
    Optional<Scores> heldOut,
    List<Double> widening,
    List<ModelChoices> choices,
    List<String> notes) {
  /** Puts untrained parts together, with their estimates, and trains them. */
  public static Fitted of(
      List<Predictor> parts, List<Estimate> estimates, List<ModelChoices> choices, JoinedRuns all) {
    List<Predictor> fitted = new ArrayList<>();
    List<Scores> heldOut = new ArrayList<>();
    for (Estimate estimate : estimates) {
      Predictor part = parts.get(fitted.size());
      fitted.add(part.withHyperparameters(estimate.hyperparameters()));
      estimate.heldOut().ifPresent(scores -> heldOut.add(scores.shownAs(part.definition())));
    }
    return new Fitted(
        IndependentOutputs.of(fitted).train(all.runs()),
        estimates.stream().allMatch(Estimate::converged),
        heldOut.isEmpty()
            ? Optional.empty()
            : Optional.of(Scores.joined(heldOut.get(0).scheme(), heldOut)),
        estimates.stream().flatMap(estimate -> estimate.widening().stream()).toList(),
        choices,
        Stream.concat(
                all.notes().stream(),
                Part.merged(parts, estimates.stream().map(Estimate::notes).toList()).stream())
            .toList());
  }

  /**
   * Returns the same, with warnings on the runs, and on how the emulator that was fitted predicted
   * those that it lacked.
   */
  public Fitted withWarnings(Predictor before) {
    Runs runs = trained.training().runs();
    Stream<String> misses =
        misses(before, runs).stream()
            .map(
                miss ->
                    Notes.warning(
                        "before this fit, the model was over-confident about the added runs: "
                            + miss
                            + "; check what you concluded from it"));
    return new Fitted(
        trained,
        converged,
        heldOut,
        widening,
        choices,
        Stream.of(
                Outliers.warnings(trained.definition(), runs).stream(),
                onZeroErrors(runs),
                misses,
                notes.stream())
            .flatMap(each -> each)
            .toList());
  }

  /** An error that was estimated from a few replicates can be 0 by chance. */
  private Stream<String> onZeroErrors(Runs runs) {
    if (!JoinedRuns.hasErrors(runs)) {
      return Stream.empty();
    }
    double[][] results = RunRows.outputs(runs);
    List<String> warnings = new ArrayList<>();
    for (int k = 0; k < trained.definition().outputs().size(); k++) {
      int output = k;
      double[] errors =
          IntStream.range(0, results.length)
              .filter(run -> !Double.isNaN(results[run][output]))
              .mapToDouble(run -> JoinedRuns.noise(runs).get(run).error(output))
              .toArray();
      long zeros = DoubleStream.of(errors).filter(error -> error == 0).count();
      if (zeros > 0 && zeros < errors.length && trained.hyperparameters().nugget() == 0) {
        warnings.add(
            Notes.warning(
                zeros
                    + " results of "
                    + trained.definition().outputs().get(output).name()
                    + " have an error of 0, and are taken as exact; if that is only an estimate, the variances are too small, so give those a positive error, or drop the errors and fit with --nugget"));
      }
    }
    return warnings.stream();
  }

  /** Says where an emulator is over-confident about some runs that follow its own. */
  public static List<String> misses(Predictor before, Runs all) {
    if (before.training().runs().size() == 0) {
      return List.of();
    }
    List<Part> parts = Part.of(before);
    List<Runs> own = Part.split(all, parts.size());
    List<List<String>> misses = new ArrayList<>();
    for (Part part : parts) {
      try {
        misses.add(
            LaterRuns.misses(
                part.latent(),
                EmulatedRuns.orInfinite(part.shown().definition(), own.get(part.firstOutput()))));
      } catch (EmulatorException e) {
        // It could not predict there at all, so it claimed nothing.
        misses.add(List.of());
      }
    }
    return Part.merged(before.parts(), misses);
  }
}
