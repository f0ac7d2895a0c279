package dev.selvage.analysis.internal.fit;

import dev.selvage.Hyperparameters;
import dev.selvage.analysis.internal.search.FitData;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.internal.noise.Variation;
import dev.selvage.internal.update.RunTable;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * A peak with its roughness settled and its cross-validation, before the variance is calibrated.
 */
public final class CrossValidatedFit {
  private final FitOptions options;
  private final Roughness settled;
  private final Hyperparameters fitted;
  private final Optional<HeldOut> heldOut;
  private final List<String> notes;

  CrossValidatedFit(
      FitOptions options,
      Roughness settled,
      Hyperparameters fitted,
      Optional<HeldOut> heldOut,
      List<String> notes) {
    this.options = options;
    this.settled = settled;
    this.fitted = fitted;
    this.heldOut = heldOut;
    this.notes = List.copyOf(notes);
  }

  /**
   * Calibrates the variance of a form that was chosen among so many.
   *
   * @param locally whether the widening may vary over the space
   */
  public Estimate calibrated(int rivals, boolean locally) {
    FitData evidence = settled.posterior().evidence();
    RunTable table = evidence.table();
    Optional<Calibration> calibration =
        heldOut
            .filter(own -> !options.holdsVariance)
            .map(
                own ->
                    Calibration.of(
                        Variation.of(fitted).withWidening(List.of(), Optional.empty()).into(fitted),
                        own,
                        locally
                            ? LocalVariance.of(own, evidence.under(fitted).metric(), options.seed)
                            : Optional.empty(),
                        evidence.untrained().definition().sharesWeights(),
                        table.replicates() > 0 || table.hasErrors(),
                        rivals));
    return new Estimate(
        calibration.map(Calibration::hyperparameters).orElse(fitted),
        settled.peak().converged(),
        calibration.map(Calibration::heldOut).or(() -> heldOut).map(HeldOut::scores),
        calibration.map(Calibration::factors).orElse(Collections.nCopies(fitted.outputs(), 1.0)),
        settled.gain(),
        notes);
  }
}
