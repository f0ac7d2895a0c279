package dev.selvage.benchmarks;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Scale;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The paper's recursion, run at run time for any set that it covers. It is kept fair: it allocates
 * nothing, scales each pinned input once, looks at no free input, takes one exponential for each
 * correlation, and finds the denominators at construction. Gaussian kernels and a constant mean.
 */
final class RecursiveEvaluator {
  private final Hyperparameters hyperparameters;
  private final List<ToDoubleFunction<double[]>> functions;
  private final int[] pinned;
  private final boolean[] rooted;
  private final double[] factors;

  /** For each boundary: its inputs, their natural and scaled pins, and its set T as bits. */
  private final int[][] inputsOf;

  private final double[][] naturalPins;
  private final double[][] scaledPins;
  private final int[] parallelTo;
  private final double[] pivots;

  /** A point for each depth of the recursion, so that none is allocated. */
  private final double[][] naturalStack;

  private final double[][][] scaledStack;

  /** The boundaries, each with its function, must stand fewest pins first. */
  RecursiveEvaluator(
      Predictor emulator,
      List<Definition.Boundary> boundaries,
      List<ToDoubleFunction<double[]>> functions) {
    this.functions = functions;
    hyperparameters = emulator.hyperparameters();
    List<Definition.Input> inputs = emulator.definition().inputs();
    int count = boundaries.size();
    pinned =
        boundaries.stream()
            .flatMap(boundary -> boundary.pins().keySet().stream())
            .distinct()
            .mapToInt(Integer::intValue)
            .toArray();
    rooted = new boolean[inputs.size()];
    factors = new double[inputs.size()];
    for (int input : pinned) {
      Definition.Input axis = inputs.get(input);
      rooted[input] = axis.scale() == Scale.SQRT;
      factors[input] =
          (rooted[input] ? 2 / (Math.sqrt(axis.max()) - Math.sqrt(axis.min())) : 1)
              / hyperparameters.theta()[input];
    }
    inputsOf = new int[count][];
    naturalPins = new double[count][inputs.size()];
    scaledPins = new double[count][inputs.size()];
    parallelTo = new int[count];
    pivots = new double[count];
    naturalStack = new double[count + 1][inputs.size()];
    scaledStack = new double[count + 1][3][inputs.size()];
    for (int h = 0; h < count; h++) {
      Map<Integer, Double> pins = boundaries.get(h).pins();
      inputsOf[h] = pins.keySet().stream().mapToInt(Integer::intValue).toArray();
      for (Map.Entry<Integer, Double> pin : pins.entrySet()) {
        naturalPins[h][pin.getKey()] = pin.getValue();
        scaledPins[h][pin.getKey()] = scale(pin.getKey(), pin.getValue());
      }
      for (int earlier = 0; earlier < h; earlier++) {
        parallelTo[h] |=
            pins.keySet().containsAll(boundaries.get(earlier).pins().keySet()) ? 1 << earlier : 0;
      }
      pivots[h] = correlation(parallelTo[h], inputsOf[h], scaledPins[h], scaledPins[h]);
    }
  }

  void predict(double[] x, double[] result) {
    int all = (1 << inputsOf.length) - 1;
    double[] scaled = scaledStack[inputsOf.length][0];
    for (int input : pinned) {
      scaled[input] = scale(input, x[input]);
    }
    result[0] = expectation(inputsOf.length - 1, x, scaled);
    result[1] = hyperparameters.variance(0) * correlation(all, pinned, scaled, scaled);
  }

  private double expectation(int h, double[] natural, double[] scaled) {
    if (h < 0) {
      return hyperparameters.mean(0);
    }
    double[] naturalOn = naturalStack[h];
    System.arraycopy(natural, 0, naturalOn, 0, natural.length);
    for (int input : inputsOf[h]) {
      naturalOn[input] = naturalPins[h][input];
    }
    double news =
        functions.get(h).applyAsDouble(naturalOn)
            - expectation(h - 1, naturalOn, project(h, scaled, 0));
    return expectation(h - 1, natural, scaled) + weight(h, scaled) * news;
  }

  private double correlation(int set, int[] inputs, double[] a, double[] b) {
    if (set == 0) {
      double sum = 0;
      if (a != b) {
        for (int input : inputs) {
          sum += (a[input] - b[input]) * (a[input] - b[input]);
        }
      }
      return sum == 0 ? 1 : Math.exp(-sum);
    }
    int h = 31 - Integer.numberOfLeadingZeros(set);
    int rest = set ^ 1 << h;
    double weight = weight(h, a);
    double weights = weight * (a == b ? weight : weight(h, b));
    double[] aOn = project(h, a, 1);
    double onBoundary = correlation(rest, inputs, aOn, a == b ? aOn : project(h, b, 2));
    return correlation(rest, inputs, a, b) - weights * onBoundary;
  }

  private double weight(int h, double[] scaled) {
    return correlation(parallelTo[h], inputsOf[h], scaled, scaledPins[h]) / pivots[h];
  }

  private double[] project(int h, double[] scaled, int slot) {
    double[] projected = scaledStack[h][slot];
    for (int input : pinned) {
      projected[input] = scaled[input];
    }
    for (int input : inputsOf[h]) {
      projected[input] = scaledPins[h][input];
    }
    return projected;
  }

  private double scale(int input, double value) {
    return (rooted[input] ? Math.sqrt(value) : value) * factors[input];
  }
}
