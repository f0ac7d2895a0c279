package dev.selvage.analysis.internal.fit;

import dev.selvage.Hyperparameters;
import dev.selvage.analysis.internal.validation.Scores;
import java.util.List;
import java.util.Optional;

/**
 * What a fit found for one generated class, on the scale that it emulates.
 *
 * @param heldOut the cross-validation, with the calibrated variances; empty if nothing was searched
 *     for
 * @param widening the factor by which calibration raised each output's variance
 * @param roughnessGain the log likelihood that the roughness gains at this θ
 */
public record Estimate(
    Hyperparameters hyperparameters,
    boolean converged,
    Optional<Scores> heldOut,
    List<Double> widening,
    double roughnessGain,
    List<String> notes) {
  public Estimate with(Hyperparameters other, List<String> otherNotes) {
    return new Estimate(
        other, converged, heldOut, widening, roughnessGain, List.copyOf(otherNotes));
  }
}
