package dev.selvage.analysis.internal.sensitivity;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.sampling.SobolPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * One randomised quasi-Monte Carlo estimate of the Sobol indices. With A and B two points, and A_i
 * as A with input i from B, the first-order index is E f(B) (f(A_i) − f(A)) / V, by Saltelli, and
 * the total E (f(A_i) − f(A))² / 2V, by Jansen.
 */
final class Replicate {
  static final int BLOCK = 256;

  /** The means at A and B, a block at a time, as far as they are kept. */
  final List<double[]> kept = new ArrayList<>();

  private final List<Definition.Input> inputs;

  private final Marginals marginals;
  private final SobolPoints points;

  /** Values are taken about these, or a large mean would cost the variance its digits. */
  private final double[] centres;

  private final Summary[] values;
  private final Summary[][] firsts;
  private final Summary[][] totals;
  private final int mostKept;

  /** Sums that pass over NaN, which stands for a point with no value. */
  private static final class Summary {
    double count;
    double sum;
    double squares;

    void add(double value) {
      if (!Double.isNaN(value)) {
        count++;
        sum += value;
        squares += value * value;
      }
    }

    double mean() {
      return sum / count;
    }

    static Summary[] of(int count) {
      return Stream.generate(Summary::new).limit(count).toArray(Summary[]::new);
    }
  }

  Replicate(Definition definition, double[] centres, int mostKept, SplittableRandom random) {

    inputs = definition.inputs();
    marginals = new Marginals(definition);

    this.centres = centres;
    this.mostKept = mostKept;
    points = new SobolPoints(2 * inputs.size(), random);
    values = Summary.of(centres.length);
    firsts =
        Stream.generate(() -> Summary.of(inputs.size()))
            .limit(centres.length)
            .toArray(Summary[][]::new);
    totals =
        Stream.generate(() -> Summary.of(inputs.size()))
            .limit(centres.length)
            .toArray(Summary[][]::new);
  }

  /** Returns the next block's points by their numbers: A, B, and then each A_i. */
  IntFunction<double[]> nextBlock() {
    double[][] both = points.next(BLOCK);
    int size = inputs.size();
    double[][] a = Stream.of(both).map(each -> marginals.point(each, 0)).toArray(double[][]::new);
    double[][] b =
        Stream.of(both).map(each -> marginals.point(each, size)).toArray(double[][]::new);
    return at -> {
      int input = at / BLOCK - 2;
      if (input < 0) {
        return (at < BLOCK ? a : b)[at % BLOCK];
      }
      double[] mixed = a[at % BLOCK].clone();
      mixed[input] = b[at % BLOCK][input];
      return mixed;
    };
  }

  /** Takes the means at a block's points. */
  void add(double[] found) {
    int size = inputs.size();
    int outputs = centres.length;
    int length = BLOCK * outputs;
    if (kept.size() < mostKept) {
      kept.add(Arrays.copyOf(found, 2 * length));
    }
    for (int at = 0; at < length; at++) {
      int output = at % outputs;
      double atB = found[length + at] - centres[output];
      values[output].add(found[at] - centres[output]);
      values[output].add(atB);
      for (int input = 0; input < size; input++) {
        double change = found[(input + 2) * length + at] - found[at];
        firsts[output][input].add(atB * change);
        totals[output][input].add(change * change / 2);
      }
    }
  }

  double mean(int output) {
    return centres[output] + values[output].mean();
  }

  /** Returns 0 if the mean varies only by rounding. */
  double variance(int output) {
    Summary own = values[output];
    double variance = own.squares / own.count - own.mean() * own.mean();
    return Math.sqrt(Math.max(0, variance)) <= 1e-13 * Math.abs(centres[output]) ? 0 : variance;
  }

  /** Returns the variance that an input explains alone. */
  double first(int output, int input) {
    return firsts[output][input].mean();
  }

  /** Returns the variance that an input has any part in. */
  double total(int output, int input) {
    return totals[output][input].mean();
  }
}
