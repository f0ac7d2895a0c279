package dev.selvage.examples;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import dev.selvage.Predictor;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer.Formula;

/** Hands an emulator's gradient to an optimiser, to find where its mean is greatest. */
public final class Optimise {
  private final Predictor emulator;
  private final List<Definition.Input> inputs;

  Optimise(Predictor emulator) {
    this.emulator = emulator;
    inputs = emulator.definition().inputs();
  }

  double[] greatest() {
    double[] angles =
        new NonLinearConjugateGradientOptimizer(
                Formula.POLAK_RIBIERE, new SimpleValueChecker(1e-12, 0))
            .optimize(
                new ObjectiveFunction(at -> meanAndGradient(at)[0]),
                new ObjectiveFunctionGradient(this::slopes),
                GoalType.MAXIMIZE,
                new InitialGuess(new double[inputs.size()]),
                new MaxEval(100_000))
            .getPoint();
    return point(angles);
  }

  private double[] meanAndGradient(double[] angles) {
    double[] result = new double[1 + angles.length];
    emulator.meanGradient(point(angles), result);
    return result;
  }

  private double[] slopes(double[] angles) {
    double[] result = meanAndGradient(angles);
    return IntStream.range(0, angles.length)
        .mapToDouble(i -> result[1 + i] * halfRange(i) * Math.cos(angles[i]))
        .toArray();
  }

  /** The optimiser knows no bounds, and a sine keeps each input within its range. */
  private double[] point(double[] angles) {
    return IntStream.range(0, angles.length)
        .mapToDouble(i -> inputs.get(i).min() + halfRange(i) * (1 + Math.sin(angles[i])))
        .toArray();
  }

  private double halfRange(int input) {
    return (inputs.get(input).max() - inputs.get(input).min()) / 2;
  }

  public static void main(String[] arguments) {
    Emulator fitted = (Emulator) Borehole.fitted(new BoreholeEmulator(), 40, 1);
    double[] best = new Optimise(fitted).greatest();
    System.out.printf(
        Locale.ROOT,
        "The greatest flow is at %s: %.1f ± %.1f by the emulator, and %.1f by the simulator.%n",
        IntStream.range(0, best.length)
            .mapToObj(
                i ->
                    String.format(
                        Locale.ROOT,
                        "%s = %.5g",
                        fitted.definition().inputs().get(i).name(),
                        best[i]))
            .collect(Collectors.joining(", ")),
        fitted.mean(best),
        Math.sqrt(fitted.variance(best)),
        Borehole.flow(best));
  }
}
