package dev.selvage.analysis;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.sampling.RandomPoints;

/**
 * An endless sequence of random points, even on the inputs' scales over what the ranges and
 * constraints allow. A point depends only on the seed and its index, so any machine can make any
 * part of the sequence.
 */
public final class Candidates {
  private final RandomPoints points;

  /** Makes the sequence of a seed over an emulator's ranges. */
  public Candidates(Definition definition, long seed) {
    points = new RandomPoints(definition, seed);
  }

  /** Returns some consecutive points. */
  public double[][] range(long first, int count) {
    return points.range(first, count);
  }
}
