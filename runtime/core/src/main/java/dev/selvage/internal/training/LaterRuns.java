package dev.selvage.internal.training;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.linear.Dense;
import dev.selvage.support.Figures;
import dev.selvage.support.Notes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Adds runs to an emulator that may have some, and first tests it on them. The emulator is a
 * generated class or a trained copy, and the runs are on its scale and begin with its own.
 */
public final class LaterRuns {
  private LaterRuns() {}

  public static Predictor train(Predictor latent, JoinedRuns all) {
    int old = latent.training().runs().size();
    Generated generated = RunSelection.of(latent).generated();
    // A saved model's runs come all at once, and must load even if the present check would refuse
    // them.
    RunSelection selection =
        RunChoice.select(generated, all.runs(), old == 0 ? all.runs().size() : old);

    List<String> notes = new ArrayList<>(all.notes());
    for (String miss : misses(latent, all.runs())) {
      notes.add(
          Notes.warning(
              "the model is over-confident about the added runs: "
                  + miss
                  + "; do not trust its variances until you fit it again with them"));
    }
    return generated.metric().outputs == 1
        ? new TrainedEmulator(selection, notes)
        : new TrainedMultiEmulator(selection, notes);
  }

  /** Describes the errors of each output that the emulator is over-confident about. */
  public static List<String> misses(Predictor latent, Runs all) {
    int old = latent.training().runs().size();
    if (old == 0 || old == all.size()) {
      return List.of();
    }
    Runs added = JoinedRuns.only(all, IntStream.range(old, all.size()).boxed().toList());
    List<List<PredictionError>> errors = PredictionError.ofEach(latent, added);

    List<String> misses = new ArrayList<>();
    for (int output = 0; output < errors.size(); output++) {
      List<PredictionError> own = errors.get(output);
      int[] judged = IntStream.range(0, own.size()).filter(run -> !own.get(run).known()).toArray();
      double[] sizes =
          IntStream.of(judged).mapToDouble(run -> Math.abs(own.get(run).standardised())).toArray();
      if (PredictionError.areOverconfident(sizes)) {
        int worst = Dense.largest(sizes);
        misses.add(
            (errors.size() > 1
                    ? "in " + latent.definition().outputs().get(output).name() + ", "
                    : "")
                + DoubleStream.of(sizes).filter(size -> size > 3).count()
                + " of "
                + sizes.length
                + " lie beyond 3 standard deviations, and "
                + added.label(judged[worst])
                + " is "
                + (Double.isFinite(sizes[worst])
                    ? Figures.number(sizes[worst]) + " off"
                    : "out of its scale's reach"));
      }
    }
    return misses;
  }
}
