package dev.selvage.analysis.internal.validation;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.internal.assembly.EmulatedRuns;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.training.PredictionError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
        "",
        parts.stream()
            .flatMap(part -> scores(part, own.get(part.firstOutput())).stream())
            .toList());
  }

  private static List<Score> scores(Part part, Runs tests) {
    Definition definition = part.shown().definition();
    double[][] truths = checkedResults(tests, part.outputs());
    List<List<PredictionError>> errors =
        PredictionError.ofEach(part.latent(), EmulatedRuns.orInfinite(definition, tests));

    List<Score> scores = new ArrayList<>();
    for (int output = 0; output < part.outputs(); output++) {
      Definition.Output own = definition.outputs().get(output);
      List<HeldOutResult> outcomes = new ArrayList<>();
      for (int run = 0; run < truths.length; run++) {
        outcomes.add(
            new HeldOutResult(
                tests.label(run),
                truths[run][output],
                OutputScale.of(own),
                errors.get(output).get(run)));
      }
      scores.add(new Score(own.name(), List.copyOf(outcomes)));
    }
    return scores;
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
