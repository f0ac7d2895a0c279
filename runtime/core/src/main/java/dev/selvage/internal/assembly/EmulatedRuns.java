package dev.selvage.internal.assembly;

import dev.selvage.Definition;
import dev.selvage.Runs;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.internal.training.RunChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs on the scales that their outputs are emulated on. */
public final class EmulatedRuns {
  private EmulatedRuns() {}

  /** Fails with each run that an output's scale or range cannot take. */
  public static Runs of(Definition definition, Runs runs) {
    double[][] results = runs.outputs();
    List<String> faults = new ArrayList<>();
    for (int run = 0; run < results.length; run++) {
      for (int output = 0;
          output < Math.min(results[run].length, definition.outputs().size());
          output++) {
        String start = runs.label(run) + ": " + definition.outputs().get(output).name() + " is ";
        double y = results[run][output];
        objection((Structure) definition, output, y)
            .ifPresent(cause -> faults.add(start + y + cause));
      }
    }
    RunChoice.throwAny(faults);
    return orInfinite(definition, runs);
  }

  /** Gives an infinite result where the scale cannot take one. */
  public static Runs orInfinite(Definition definition, Runs runs) {
    double[][] results = runs.outputs();
    for (double[] row : results) {
      for (int output = 0; output < Math.min(row.length, definition.outputs().size()); output++) {
        row[output] = OutputScale.of(definition.outputs().get(output)).emulated(row[output]);
      }
    }
    return JoinedRuns.withResults(runs, results);
  }

  /** Training itself names a result that is not finite. */
  private static Optional<String> objection(Structure structure, int output, double y) {
    OutputScale scale = structure.scale(output);
    if (y < scale.min() || y > scale.max()) {
      return Optional.of(
          ", which is "
              + (y < scale.min()
                  ? "below its range, from " + scale.min()
                  : "above its range, up to " + scale.max())
              + "; correct the run, or widen the output's range");
    }
    if (!Double.isFinite(y) || Double.isFinite(scale.emulated(y))) {
      return Optional.empty();
    }
    return Optional.of(
        ", which its "
            + scale.word()
            + " scale cannot take; correct the run, or "
            + (structure.hasChosenScale(output)
                ? "fit again with --auto, which chose that scale and will choose anew"
                : "drop that scale"));
  }
}
