package dev.selvage.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import dev.selvage.Runs;
import dev.selvage.analysis.Diagnostics;
import dev.selvage.analysis.Validation;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** The paper's tables of Arabidopsis emulators over θ, runs and boundaries, from our own solver. */
final class PaperTables {
  static final int TESTS = 500;

  record Setting(int runs, int boundaries, double theta) {}

  record Figures(double sumOfVariances, double maspe, double rmse) {}

  /** One design: 1,000 runs to take the first of, and the test runs. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Experiment(double[][] inputs, double[] outputs, Runs tests) {
    static Experiment of(long seed) {
      Random random = new Random(seed);
      double[][] inputs = hypercube(1000, random);
      double[] outputs = Arrays.stream(inputs).mapToDouble(ArabidopsisModel::logEthylene).toArray();
      return new Experiment(inputs, outputs, ArabidopsisModel.run(hypercube(TESTS, random)));
    }

    Emulator emulator(Setting setting) {
      Emulator untrained =
          List.of(
                  new ArabidopsisPriorEmulator(),
                  new ArabidopsisKEmulator(),
                  new ArabidopsisKLEmulator())
              .get(setting.boundaries());
      return untrained
          .withHyperparameters(
              untrained
                  .hyperparameters()
                  .withTheta(setting.theta())
                  .withMean(StatUtils.mean(outputs)))
          .train(Arrays.copyOf(inputs, setting.runs()), Arrays.copyOf(outputs, setting.runs()));
    }
  }

  private PaperTables() {}

  /**
   * A plain Latin hypercube. It gives the paper's errors, where a well-optimised one gives less.
   */
  static double[][] hypercube(int size, Random random) {
    List<Definition.Input> inputs = new ArabidopsisPriorEmulator().definition().inputs();
    double[][] points = new double[size][inputs.size()];
    List<Integer> cells = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    for (int input = 0; input < inputs.size(); input++) {
      Collections.shuffle(cells, random);
      for (int i = 0; i < size; i++) {
        points[i][input] = inputs.get(input).valueAt((cells.get(i) + random.nextDouble()) / size);
      }
    }
    return points;
  }

  static Map<Setting, Figures> printed() throws IOException {
    Map<Setting, Figures> printed = new LinkedHashMap<>();
    try (InputStream stream =
        requireNonNull(PaperTables.class.getResourceAsStream("paper-tables.csv"))) {
      new String(stream.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(
              line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
          .forEach(
              row ->
                  printed.put(
                      new Setting((int) row[0], (int) row[1], row[2]),
                      new Figures(row[3], row[4], row[5])));
    }
    return printed;
  }

  /** Returns our figures, averaged over some designs. */
  static Figures ours(Setting setting, List<Experiment> experiments) {
    List<Diagnostics> each =
        experiments.stream()
            .map(e -> Validation.against(e.emulator(setting), e.tests()).outputs().get(0))
            .toList();
    ToDoubleFunction<ToDoubleFunction<Diagnostics>> average =
        figure -> each.stream().mapToDouble(figure).average().orElseThrow();
    return new Figures(
        average.applyAsDouble(Diagnostics::sumOfVariances),
        average.applyAsDouble(Diagnostics::maspe),
        average.applyAsDouble(Diagnostics::rmse));
  }

  /**
   * Returns whether a sum of variances is within 5% of the printed one, or of what rounds to it.
   */
  static boolean agrees(double ours, double printed) {
    return ours >= 0.95 * (printed - 0.005) && ours <= 1.05 * (printed + 0.005);
  }
}
