package dev.selvage.analysis;

/** A candidate that the observations do not rule out. */
public final class Survivor {
  private final long index;
  private final double[] point;
  private final double implausibility;

  Survivor(long index, double[] point, double implausibility) {
    this.index = index;
    this.point = point;
    this.implausibility = implausibility;
  }

  /** Returns the candidate's index in its sequence. */
  public long index() {
    return index;
  }

  /** Returns a copy of the inputs. */
  public double[] point() {
    return point.clone();
  }

  /** Returns the implausibility, which is at most the cut-off. */
  public double implausibility() {
    return implausibility;
  }
}
