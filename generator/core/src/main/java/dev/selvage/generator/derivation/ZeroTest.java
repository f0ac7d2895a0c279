package dev.selvage.generator.derivation;

import dev.selvage.generator.geometry.Grid;
import dev.selvage.generator.geometry.Projection;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Finds coefficients that are identically zero although their names hide it.
 *
 * <p>A coefficient is a rational function of the correlations. It is evaluated exactly, modulo a
 * prime near 2⁶¹, with a fixed random number for each correlation. One that is not zero evaluates
 * to zero with a chance of its degree over the prime (Schwartz and Zippel).
 */
final class ZeroTest {
  private static final long PRIME = (1L << 61) - 1;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Map<Term, Long> values = new HashMap<>();
  private final Map<List<Object>, long[]> weights = new HashMap<>();

  boolean vanishes(Term coefficient) {
    return value(coefficient) == 0;
  }

  private long value(Term term) {
    if (term instanceof Term.Whole whole) {
      return Math.floorMod(whole.value(), PRIME);
    } else if (term instanceof Term.Sum sum) {
      return sum.terms().stream().mapToLong(this::value).reduce(0, (a, b) -> (a + b) % PRIME);
    } else if (term instanceof Term.Product product) {
      return product.factors().stream().mapToLong(this::value).reduce(1, ZeroTest::multiply);
    } else if (term instanceof Term.Power power) {
      return power(value(power.base()), power.exponent());
    }
    Long known = values.get(term);
    if (known == null) {
      known = atomValue(term);
      values.put(term, known);
    }
    return known;
  }

  private long atomValue(Term atom) {
    if (atom instanceof Term.Named named) {
      return value(named.definition());
    } else if (atom instanceof Term.Residual residual) {
      return value(residual.plain());
    } else if (atom instanceof Term.GridWeight weight) {
      return weights
          .computeIfAbsent(
              List.of(weight.grid(), weight.at()), key -> solve(weight.grid(), weight.at()))[
          weight.index()];
    } else if (atom instanceof Term.Correlation) {
      return random.nextLong(2, PRIME);
    }
    throw new IllegalArgumentException("a mean has no " + atom.getClass().getSimpleName());
  }

  /** Gauss–Jordan elimination. A zero pivot is as unlikely as a false zero, and would throw. */
  private long[] solve(Grid grid, Projection at) {
    int size = grid.points().size();
    long[][] rows = new long[size][size + 1];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= size; j++) {
        rows[i][j] =
            value(
                Term.correlation(
                    grid.blocks(), grid.points().get(i), j == size ? at : grid.points().get(j)));
      }
    }
    for (int pivot = 0; pivot < size; pivot++) {
      long inverse = power(rows[pivot][pivot], -1);
      for (int j = pivot; j <= size; j++) {
        rows[pivot][j] = multiply(rows[pivot][j], inverse);
      }
      for (int i = 0; i < size; i++) {
        long factor = i == pivot ? 0 : PRIME - rows[i][pivot];
        for (int j = pivot; j <= size; j++) {
          rows[i][j] = (rows[i][j] + multiply(factor, rows[pivot][j])) % PRIME;
        }
      }
    }
    return Arrays.stream(rows).mapToLong(row -> row[size]).toArray();
  }

  private static long power(long base, int exponent) {
    return BigInteger.valueOf(base)
        .modPow(BigInteger.valueOf(exponent), BigInteger.valueOf(PRIME))
        .longValueExact();
  }

  /** 2⁶¹ is 1 modulo the prime, so the product's high and low 61 bits simply add. */
  private static long multiply(long a, long b) {
    long low = a * b;
    long high = (Math.multiplyHigh(a, b) << 3) | (low >>> 61);
    return (high + (low & PRIME)) % PRIME;
  }
}
