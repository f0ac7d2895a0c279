package dev.selvage.analysis.internal.fit;

import dev.selvage.Predictor;
import dev.selvage.analysis.internal.validation.Scores;
import java.util.List;
import java.util.Optional;

/**
 * What a fit found.
 *
 * @param heldOut the cross-validation, with the calibrated variances; empty if nothing was searched
 *     for
 * @param widening the factor by which calibration raised each output's variance
 */
public record Fitted(
    Predictor trained,
    boolean converged,
    Optional<Scores> heldOut,
    List<Double> widening,
    List<String> notes) {}
