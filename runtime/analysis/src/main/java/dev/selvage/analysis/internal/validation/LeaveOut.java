package dev.selvage.analysis.internal.validation;

import static java.util.Objects.requireNonNull;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.definition.Widening;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.internal.training.RunSelection;
import dev.selvage.internal.update.OutputSpread;
import dev.selvage.internal.update.RunTable;
import dev.selvage.internal.update.RunUpdate;
import dev.selvage.support.Parallel;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Predicts each of the {@link Families} of runs from the others, in closed form. */
public final class LeaveOut {

  private LeaveOut() {}

  public static Scores of(Predictor trained) {
    int runs = trained.training().runs().size();
    if (runs == 0) {
      throw new EmulatorException(
          "there are no runs to leave out; give runs to train on, or test runs");
    }
    List<Scores> parts =
        Part.of(trained).stream()
            .map(part -> ofClass(part.latent()).shownAs(part.shown().definition()))
            .toList();
    return Scores.joined(
        "Leave-one-out on "
            + runs
            + (JoinedRuns.hasPooledRows(trained.training().runs())
                ? " means of replicates"
                : " runs"),
        parts);
  }

  private static Scores ofClass(Predictor trained) {
    Runs runs = trained.training().runs();
    if (runs.size() == 0) {
      return new Scores("", "", List.of(new Score("", List.of())));
    }
    RunSelection selection = RunSelection.of(trained);
    RunUpdate update = selection.update().orElseThrow();
    RunTable table = update.table();
    Metric metric = selection.generated().metric();
    Hyperparameters given = metric.hyperparameters;
    LeftOutSites left =
        LeftOutSites.of(
            table, metric, given, update.leavingOut(Parallel.cores()), Parallel.cores());
    double[] spreads = OutputSpread.withinPrior(runs, given);
    double[][] results = runs.outputs();
    Map<Integer, List<Integer>> runsOfRow =
        IntStream.range(0, runs.size())
            .boxed()
            .collect(Collectors.groupingBy(run -> selection.pooled().rowOf()[run]));
    List<SortedMap<Integer, HeldOutResult>> found =
        Stream.<SortedMap<Integer, HeldOutResult>>generate(TreeMap::new)
            .limit(table.outputs)
            .toList();
    for (int[] family : left.sites()) {
      Widening widening =
          metric.widening.without(
              IntStream.of(family)
                  .mapToObj(site -> table.inputs[table.runOf(site)])
                  .toArray(double[][]::new));
      for (int site : family) {
        double[] x = table.inputs[table.runOf(site)];
        for (int column = 0; column < table.columns; column++) {
          int output = table.outputOf(site, column);
          double mean = left.means()[column][site];
          double variance =
              widening.at(x, output, mean)
                  * Math.max(0, left.variances()[column][site] - table.noise(site, column, given));
          for (int run : requireNonNull(runsOfRow.get(table.runOf(site)))) {
            double noise = RunNoise.ofRow(trained, x, output, JoinedRuns.noise(runs).get(run));
            found
                .get(output)
                .put(
                    run,
                    HeldOutResult.uncertain(
                        runs.label(run),
                        results[run][output],
                        mean,
                        variance + noise,
                        spreads[output]));
          }
        }
      }
    }
    return new Scores(
        "",
        left.families().words(table.inputs.length < runs.size()),
        IntStream.range(0, table.outputs)
            .mapToObj(
                output ->
                    new Score(
                        trained.definition().outputs().get(output).name(),
                        List.copyOf(found.get(output).values())))
            .toList());
  }
}
