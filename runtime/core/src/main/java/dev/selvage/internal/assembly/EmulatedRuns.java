package dev.selvage.internal.assembly;

import dev.selvage.Definition;
import dev.selvage.Runs;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.noise.RowNoise;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.internal.training.RunChoice;
import dev.selvage.internal.update.RunRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs on the scales that their outputs are emulated on. */
public final class EmulatedRuns {
  private EmulatedRuns() {}

  /** Fails with each run that an output's scale or range cannot take. */
  public static Runs of(Definition definition, Runs runs) {
    double[][] results = RunRows.outputs(runs);
    List<String> faults = new ArrayList<>();
    for (int run = 0; run < results.length; run++) {
      for (int output = 0;
          output < Math.min(results[run].length, definition.outputs().size());
          output++) {
        double y = results[run][output];
        Optional<String> cause = objection((Structure) definition, output, y);
        if (cause.isPresent()) {
          faults.add(
              runs.label(run)
                  + ": "
                  + definition.outputs().get(output).name()
                  + " is "
                  + y
                  + cause.get());
        }
      }
    }
    RunChoice.throwAny(faults);
    return orInfinite(definition, runs);
  }

  /** Gives an infinite result where the scale cannot take one. */
  public static Runs orInfinite(Definition definition, Runs runs) {
    double[][] results = runs.outputs();
    List<OutputScale> scales = definition.outputs().stream().map(OutputScale::of).toList();
    List<RowNoise> noise = new ArrayList<>(JoinedRuns.noise(runs));
    for (int run = 0; run < results.length; run++) {
      double[] errors = noise.get(run).errors().clone();
      for (int output = 0; output < Math.min(results[run].length, scales.size()); output++) {
        if (output < errors.length) {
          errors[output] = scales.get(output).emulatedError(results[run][output], errors[output]);
        }
        results[run][output] = scales.get(output).emulated(results[run][output]);
      }
      if (errors.length > 0) {
        noise.set(run, noise.get(run).withErrors(errors));
      }
    }
    return JoinedRuns.withResults(runs, results, noise);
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
