package dev.selvage.examples;

import dev.selvage.Emulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.Candidates;
import dev.selvage.analysis.Design;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.Validation;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The borehole model, and what its boundaries are worth. */
public final class Borehole {
  private static final int DESIGNS = 10;

  private Borehole() {}

  static double flow(double[] x) {
    double radius = x[0];
    double upper = x[2];
    double logRatio = Math.log(x[1] / radius);
    double resistance = 1 + 2 * x[6] * upper / (logRatio * radius * radius * x[7]) + upper / x[4];
    return 2 * Math.PI * upper * (x[3] - x[5]) / (logRatio * resistance);
  }

  /** Returns an emulator fitted to a maximin design. */
  static Predictor fitted(Emulator untrained, int size, long seed) {
    return new Fit()
        .run(untrained, runs(Design.maximin(untrained, size, seed, Progress.NONE)))
        .emulator();
  }

  static double error(Predictor fitted) {
    return Validation.against(fitted, runs(new Candidates(fitted.definition(), 1).range(0, 2000)))
        .outputs()
        .get(0)
        .rmse();
  }

  private static Runs runs(double[][] points) {
    return Runs.of(points, Arrays.stream(points).mapToDouble(Borehole::flow).toArray());
  }

  public static void main(String[] arguments) {
    System.out.println(
        "| Runs | No boundary | `Hu = Hl` | Also `rw = 0` and `Kw = 0` |\n|---|---|---|---|");
    for (int size : List.of(10, 20, 40, 80)) {
      System.out.print("| " + size);
      for (Emulator untrained :
          List.of(
              new BoreholePriorEmulator(), new BoreholeLevelEmulator(), new BoreholeEmulator())) {
        double[] errors =
            IntStream.rangeClosed(1, DESIGNS)
                .mapToDouble(seed -> error(fitted(untrained, size, seed)))
                .sorted()
                .toArray();
        System.out.printf(
            Locale.ROOT, " | %.3g", (errors[(DESIGNS - 1) / 2] + errors[DESIGNS / 2]) / 2);
      }
      System.out.println(" |");
    }
  }
}
