package dev.selvage;

/**
 * The scale on which an input's distances, and so its θ, are measured, or on which an output is
 * emulated. Only an input's range is mapped to [−1, 1].
 */
public enum Scale {
  /** The input's own units. */
  RAW,
  /** The range mapped to [−1, 1]. */
  LINEAR,
  /** The square root, then the range mapped to [−1, 1]. */
  SQRT,
  /** The logarithm, then the range mapped to [−1, 1]. */
  LOG,
  /** For an output only: log((y − min) / (max − y)), within its range. */
  LOGIT;

  /** Returns whether a value is finite and has a place on this scale. */
  public boolean accepts(double value) {
    return Double.isFinite(value)
        && switch (this) {
          case RAW, LINEAR, LOGIT -> true;
          case SQRT -> value >= 0;
          case LOG -> value > 0;
        };
  }
}
