package dev.selvage.analysis.internal.fit;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.internal.assembly.EmulatedRuns;
import dev.selvage.internal.assembly.IndependentOutputs;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.assembly.View;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.support.Heap;
import java.util.List;

/** Fits each part of an emulator, and keeps its structure. */
public final class Fitting {
  private Fitting() {}

  /** Fits the untrained parts of an emulator to all its runs. */
  public static Fitted of(FitOptions options, List<Predictor> parts, JoinedRuns all) {
    List<Runs> runs = Part.split(all.runs(), parts.size());
    List<String> names =
        parts.stream().map(part -> part.definition().outputs().get(0).name()).toList();
    List<Estimate> estimates =
        each(
            names,
            all.runs().size(),
            options,
            new ProgressSpan(options.progress),
            (k, own, progress) ->
                new ClassFit(
                        own,
                        View.latentOf(parts.get(k)),
                        EmulatedRuns.of(parts.get(k).definition(), runs.get(k)))
                    .fit(progress));
    return Fitted.of(parts, estimates, List.of(), all);
  }

  /** The work on one of some outputs. */
  public interface Task<T> {
    T on(int output, FitOptions options, ProgressSpan progress);
  }

  /**
   * Works on outputs side by side where there are enough and the heap allows, and says which one
   * fails.
   */
  public static <T> List<T> each(
      List<String> outputs, int runs, FitOptions options, ProgressSpan progress, Task<T> task) {
    int count = outputs.size();
    if (count == 1) {
      return List.of(task.on(0, options, progress));
    }
    int threads =
        count >= options.threads && Heap.holds(12.0 * runs * runs * options.threads)
            ? options.threads
            : 1;
    return progress.map(
        count,
        threads,
        k -> {
          try {
            return task.on(
                k,
                options.on(options.threads / threads),
                progress.part((double) k / count, (k + 1.0) / count));
          } catch (EmulatorException e) {
            throw IndependentOutputs.named(outputs.get(k), e);
          }
        });
  }
}
