package dev.selvage.internal.linear;

import dev.selvage.EmulatorException;
import java.util.Optional;

/** A factor, with the least variance that had to be added to its matrix's diagonal. */
public record Jittered<F>(F factor, double jitter) {
  /** A squared pivot this far below the largest variance is rounding error. */
  private static final double PIVOT_FLOOR = 1e-14;

  private static final double LARGEST_JITTER = 1e-6;

  /** Factors a matrix with a variance added, unless a squared pivot falls below the least. */
  public interface Attempt<F> {
    Optional<F> with(double added, double leastPivot);
  }

  /** Factors a matrix of correlations, given the largest on its diagonal. */
  public static <F> Jittered<F> of(double largest, Attempt<F> attempt) {
    double tried = 0;
    Optional<F> factor = attempt.with(0, PIVOT_FLOOR * largest);
    while (factor.isEmpty()) {
      tried = tried == 0 ? Math.max(1e-15 * largest, Double.MIN_NORMAL) : 10 * tried;
      if (tried > LARGEST_JITTER) {
        throw failure();
      }
      factor = attempt.with(tried, tried / 2);
    }
    return new Jittered<>(factor.get(), tried);
  }

  public static EmulatorException failure() {
    return new EmulatorException(
        "the runs' covariance matrix cannot be factored; shorten theta, or give the prior a nugget");
  }
}
