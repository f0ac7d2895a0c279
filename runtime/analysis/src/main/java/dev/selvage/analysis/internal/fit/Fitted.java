package dev.selvage.analysis.internal.fit;

import dev.selvage.Predictor;
import dev.selvage.analysis.internal.validation.Scores;
import dev.selvage.internal.assembly.Apart;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.training.MoreRuns;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
    List<Chosen> choices,
    List<String> notes) {
  /** Puts untrained parts together, with their estimates, and trains them. */
  public static Fitted of(
      List<Predictor> parts, List<Estimate> estimates, List<Chosen> choices, MoreRuns all) {
    List<Predictor> fitted = new ArrayList<>();
    List<Scores> heldOut = new ArrayList<>();
    for (Estimate estimate : estimates) {
      Predictor part = parts.get(fitted.size());
      fitted.add(part.withHyperparameters(estimate.hyperparameters()));
      estimate.heldOut().ifPresent(scores -> heldOut.add(scores.shownAs(part.definition())));
    }
    return new Fitted(
        Apart.of(fitted).train(all.runs()),
        estimates.stream().allMatch(Estimate::converged),
        heldOut.isEmpty()
            ? Optional.empty()
            : Optional.of(Scores.joined(heldOut.get(0).method(), heldOut)),
        estimates.stream().flatMap(estimate -> estimate.widening().stream()).toList(),
        choices,
        Stream.concat(
                all.notes().stream(),
                Part.merged(parts, estimates.stream().map(Estimate::notes).toList()).stream())
            .toList());
  }
}
