package dev.selvage.analysis.internal.search;

import dev.selvage.Route;
import dev.selvage.support.Parallel;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;

/** What a fit holds, and how it searches. {@code Fit} describes each. */
public final class FitOptions implements Cloneable {
  public boolean automatic;
  public boolean holdsAllTheta;
  public final Set<String> heldInputs = new TreeSet<>();

  /** The outputs that an automatic fit must not put on the log or the square-root scale. */
  public final Set<Integer> signedOutputs = new TreeSet<>();

  public boolean holdsVariance;
  public boolean holdsMean;
  public boolean holdsRoughness;
  public boolean holdsNugget;
  public boolean oneTheta;
  public boolean estimatesNugget;
  public Optional<Route> route = Optional.empty();
  public int restarts = 2;
  public long seed = 1;
  public int threads = Parallel.cores();
  public DoubleConsumer progress = fraction -> {};

  /** Returns a copy for a share of the work, on so many threads. */
  public FitOptions on(int threads) {
    try {
      FitOptions copy = (FitOptions) super.clone();
      copy.threads = threads;
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }
}
