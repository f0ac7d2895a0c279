package dev.selvage.internal.update;

import dev.selvage.Route;
import dev.selvage.internal.covariance.Generated;

/** How a route sets out a table for its likelihood. It stays fixed while θ and the noise move. */
public interface Arrangement {
  Route route();

  /** Returns the runs whose likelihood it gives. */
  RunTable scored();

  /** Returns those, and then any others that they are conditioned on. */
  default RunTable read() {
    return scored();
  }

  RunFactor factor(Generated generated, int threads);
}
