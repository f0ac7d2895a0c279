package dev.selvage.analysis.internal.validation;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.linear.Inverse;
import dev.selvage.internal.training.OutputSpread;
import dev.selvage.internal.training.RunSelection;
import dev.selvage.internal.training.RunTable;
import dev.selvage.internal.training.RunUpdate;
import dev.selvage.support.Parallel;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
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
    return Scores.joined("Leave-one-out on " + runs + " runs", parts);
  }

  private static Scores ofClass(Predictor trained) {
    Runs runs = trained.training().runs();
    if (runs.size() == 0) {
      return new Scores("", "", List.of(new Score("", List.of())));
    }
    RunSelection selection = RunSelection.of(trained);
    RunUpdate update = selection.update().orElseThrow();
    // A result that training set aside is not in the table: it would flatter the errors.
    RunTable table = update.table();
    int[] used = IntStream.range(0, table.size).map(table::runOf).distinct().toArray();
    Metric metric = selection.generated().metric();
    Function<int[], Inverse.LeftOut> leavingOut = update.leavingOut(Parallel.cores());
    double[] spreads = OutputSpread.withinPrior(runs, metric.hyperparameters);

    List<SortedMap<Integer, HeldOutResult>> found =
        Stream.<SortedMap<Integer, HeldOutResult>>generate(TreeMap::new)
            .limit(table.outputs)
            .toList();
    Families families = Families.of(metric, table.only(used).inputs);
    for (int[] sites : table.only(used).sitesBy(families.numbers())) {
      Inverse.LeftOut left = leavingOut.apply(sites);
      for (int k = 0; k < sites.length; k++) {
        int run = table.runOf(sites[k]);
        for (int column = 0; column < table.columns; column++) {
          int output = table.outputOf(sites[k], column);
          double truth = table.result(sites[k], column);
          double mean = truth - metric.deviations[output] * left.errors().get(column)[k];
          double variance = metric.hyperparameters.variance(output) * left.variances().get(k);
          found
              .get(output)
              .put(
                  run,
                  HeldOutResult.uncertain(runs.label(run), truth, mean, variance, spreads[output]));
        }
      }
    }
    return new Scores(
        "",
        families.words(),
        IntStream.range(0, table.outputs)
            .mapToObj(
                output ->
                    new Score(
                        trained.definition().outputs().get(output).name(),
                        List.copyOf(found.get(output).values())))
            .toList());
  }
}
