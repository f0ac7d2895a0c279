package dev.selvage.internal.update;

import dev.selvage.Route;
import dev.selvage.internal.covariance.Generated;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** How a route sets out a table for its likelihood. It stays fixed while θ and the noise move. */
public interface Arrangement {
  Route route();

  /** Returns the runs whose likelihood it gives. */
  RunTable scored();

  /** Returns those, and then any others that they are conditioned on. */
  default RunTable read() {
    return scored();
  }

  /** Returns the same route on fewer runs, if most of these say nothing new under a class's θ. */
  default Optional<Arrangement> thinned(Generated generated) {
    return Optional.empty();
  }

  /** Returns whether it came from {@link #thinned}. */
  default boolean isThinned() {
    return false;
  }

  /** Returns sets of inputs. The route can take a noise that is a product of a factor in each. */
  default List<IntPredicate> sides() {
    return List.of(input -> true);
  }

  RunFactor factor(Generated generated, int threads);
}
