package dev.selvage.internal.update;

/** One thread's space for the weights of the runs that adjust one site. All are padded to tiles. */
public interface SiteWeights {
  /**
   * Turns to an encoded site, whose correlations with those runs are k.
   *
   * @return k·K⁻¹k, if the variance is wanted
   */
  double turnTo(double[] site, boolean withVariance);

  /** Returns those runs' sites, as tiles. */
  double[] columns();

  /** Returns K⁻¹ times a column of their residuals. */
  double[] ofMean(int column);

  /** Returns K⁻¹k. */
  double[] ofVariance();
}
