package dev.selvage.analysis.internal.choice;

import dev.selvage.analysis.internal.fit.ClassFit;
import dev.selvage.analysis.internal.search.Coordinate;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.training.RunTable;

/**
 * A form at its best hyperparameters.
 *
 * @param posterior of the runs that the forms are compared on, with all that the form lacks held
 */
record Candidate(ModelForm form, ClassFit trial, Posterior posterior, Mode peak) {
  /**
   * What each warp must gain. Its prior already charges for its size, and this is for its freedom.
   */
  private static final double WARP_CHARGE = 0.7;

  /**
   * The log makes small results easy, which raises their density whether or not the large ones
   * gain.
   */
  private static final double LOG_CHARGE = 3;

  /** Returns the log posterior of the results in natural units, which compares between forms. */
  double score() {
    RunTable table = posterior.evidence().table();
    Structure emulated = Blueprint.of(posterior.evidence().untrained()).structure();
    double logJacobian = 0;
    for (int column = 0; column < table.columns; column++) {
      // An estimated mean takes one result's worth of units with it.
      double share = (double) posterior.evidence().freedom(column) / table.size;
      for (int site = 0; site < table.size; site++) {
        int output = table.outputOf(site, column);
        logJacobian +=
            share
                * (Math.log(posterior.space().base.variance(output)) / 2
                    + (emulated.isLogged(output) ? table.result(site, column) : 0));
      }
    }
    return -peak.cost()
        - logJacobian
        - WARP_CHARGE * posterior.space().free(Coordinate.Kind.WARP)
        - LOG_CHARGE * form.logged().size()
        - crowding(table.size);
  }

  /**
   * Hurvich and Tsai's correction for estimates that are many beside the runs. The priors keep it
   * from growing without bound.
   */
  private double crowding(int runs) {
    double estimates =
        posterior.space().free(Coordinate.Kind.THETA)
            + posterior.space().free(Coordinate.Kind.WARP);
    return estimates * (estimates + 1) / Math.max(runs - estimates - 1, runs / 2.0);
  }
}
