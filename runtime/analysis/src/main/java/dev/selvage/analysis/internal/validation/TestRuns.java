package dev.selvage.analysis.internal.validation;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Scale;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.assembly.View;
import dev.selvage.internal.definition.Meeting;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.training.Replicates;
import dev.selvage.internal.training.Selection;
import dev.selvage.internal.training.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Predicts runs that an emulator was not trained on. */
public final class TestRuns {
  private TestRuns() {}

  public static Scores of(Predictor emulator, Runs tests) {
    if (tests.size() == 0) {
      throw new EmulatorException("there are no test runs; give at least one");
    }
    List<Part> parts = Part.of(emulator);
    List<Runs> own = Part.split(tests, parts.size());
    return new Scores(
        tests.size() + " test runs, after training on " + emulator.training().runs().size(),
        parts.stream()
            .flatMap(part -> scores(part, own.get(part.firstOutput())).stream())
            .toList());
  }

  private static List<Score> scores(Part part, Runs tests) {
    Predictor emulator = part.shown();
    Hyperparameters given = emulator.hyperparameters();
    int outputs = given.outputs();
    double[][] points = tests.inputs();
    double[][] truths = checkedResults(tests, outputs);
    Predictions predicted = new Predictions(emulator, points);
    Runs all = emulator.training().runs().plus(tests);
    double[] spreads = spreads(emulator, all);
    Metric metric = Selection.of(part.latent()).generated().metric();
    int runs = emulator.training().runs().size();
    int[] first = Replicates.firstAtSamePoint(metric, all.inputs());

    List<Score> scores = new ArrayList<>();
    for (int output = 0; output < outputs; output++) {
      double allowed = Math.max(emulator.definition().tolerance(), 1e-7) * spreads[output];
      List<Outcome> outcomes = new ArrayList<>();
      for (int run = 0; run < points.length; run++) {
        double truth = truths[run][output];
        double mean = predicted.means[run * outputs + output];
        double variance =
            predicted.variances[run * outputs + output]
                + emulator.noise(points[run], output, output);
        boolean wasGiven =
            first[runs + run] < runs || metric.boundaryUnder(points[run], output).isPresent();
        outcomes.add(
            wasGiven && given.nugget() == 0 && !Meeting.differ(truth, mean, allowed)
                ? new Outcome(tests.label(run), truth, mean, variance, 0, true)
                : Outcome.uncertain(tests.label(run), truth, mean, variance, spreads[output]));
      }
      scores.add(
          new Score(emulator.definition().outputs().get(output).name(), List.copyOf(outcomes)));
    }
    return scores;
  }

  /**
   * Returns how much each output varies: by the prior, unless a fit has inflated that beyond the
   * runs.
   */
  static double[] spreads(Predictor emulator, Runs runs) {
    Hyperparameters given = emulator.hyperparameters();
    double[] spreads = Spread.of(runs, given);
    IntPredicate isPriorsScale =
        output ->
            View.latentOf(emulator).equals(emulator)
                || emulator.definition().outputs().get(output).scale() != Scale.LOG;
    Arrays.setAll(
        spreads,
        output ->
            isPriorsScale.test(output)
                ? Math.min(spreads[output], Math.sqrt(given.variance(output)))
                : spreads[output]);
    return spreads;
  }

  private static double[][] checkedResults(Runs tests, int outputs) {
    double[][] truths = tests.outputs();
    for (int run = 0; run < truths.length; run++) {
      if (truths[run].length != outputs || !Arrays.stream(truths[run]).allMatch(Double::isFinite)) {
        throw new EmulatorException(
            tests.label(run)
                + ": the outputs are "
                + Arrays.toString(truths[run])
                + "; give "
                + outputs
                + " finite numbers");
      }
    }
    return truths;
  }
}
