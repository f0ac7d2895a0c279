package dev.selvage.internal.assembly;

import static java.util.stream.Collectors.joining;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.internal.training.RunChoice;
import dev.selvage.support.Notes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One of the emulators that another is made of, for work that must see behind the outputs' scales.
 *
 * @param shown in natural units
 * @param latent a generated class, or a trained copy of one
 * @param firstOutput where its outputs begin among the whole's
 */
public record Part(Predictor shown, Predictor latent, int firstOutput) {
  private static final int MOST_NAMED = 5;

  /** Returns either one part with all the outputs, or one for each. */
  public static List<Part> of(Predictor emulator) {
    List<Predictor> parts = emulator.parts();
    return IntStream.range(0, parts.size())
        .mapToObj(k -> new Part(parts.get(k), View.latentOf(parts.get(k)), k))
        .toList();
  }

  public int outputs() {
    return shown.definition().outputs().size();
  }

  /** Copies a batch of this part's into one of the whole's, which has so many outputs. */
  public void spread(double[] own, double[] all, int allOutputs) {
    int outputs = outputs();
    for (int at = 0; at < own.length; at++) {
      all[at / outputs * allOutputs + firstOutput + at % outputs] = own[at];
    }
  }

  /**
   * Returns the runs of each of so many parts. Of several, each takes those that have its result.
   */
  public static List<Runs> split(Runs runs, int parts) {
    if (parts == 1) {
      return List.of(runs);
    }
    double[][] results = runs.outputs();
    RunChoice.throwAny(
        IntStream.range(0, results.length)
            .filter(run -> results[run].length != parts)
            .mapToObj(
                run ->
                    runs.label(run)
                        + ": the run has "
                        + results[run].length
                        + " outputs; give "
                        + parts
                        + ", with NaN for any that it lacks")
            .toList());
    return IntStream.range(0, parts)
        .mapToObj(
            output ->
                JoinedRuns.only(
                    JoinedRuns.withResults(
                        runs,
                        Dense.matrix(results.length, 1, (run, k) -> results[run][output]),
                        JoinedRuns.noise(runs).stream().map(row -> row.ofOutput(output)).toList()),
                    IntStream.range(0, results.length)
                        .filter(run -> !Double.isNaN(results[run][output]))
                        .boxed()
                        .toList()))
        .toList();
  }

  /** Returns each part's notes, with a note that several share given once. */
  public static List<String> merged(List<? extends Predictor> parts, List<List<String>> notes) {
    Map<String, List<String>> outputs = new LinkedHashMap<>();
    for (int k = 0; k < parts.size(); k++) {
      String name = parts.get(k).definition().outputs().get(0).name();
      notes
          .get(k)
          .forEach(note -> outputs.computeIfAbsent(note, key -> new ArrayList<>()).add(name));
    }
    return outputs.entrySet().stream()
        .map(
            entry -> {
              List<String> names = entry.getValue();
              String some =
                  names.stream().limit(MOST_NAMED).collect(joining(", "))
                      + (names.size() > MOST_NAMED
                          ? " and " + (names.size() - MOST_NAMED) + " more"
                          : "");
              return names.size() == parts.size()
                  ? entry.getKey()
                  : Notes.prefixed("for " + some + ", ", entry.getKey());
            })
        .toList();
  }
}
