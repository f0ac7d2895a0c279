package dev.selvage.internal.training;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Training;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.update.RunTable;
import dev.selvage.internal.update.RunUpdate;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which results of which runs enter a generated class's update, and that update once it is made.
 *
 * @param setAside by the places of the pooled rows in a batch
 */
public record RunSelection(
    Generated generated,
    Runs runs,
    PooledRuns pooled,
    BitSet setAside,
    Optional<RunUpdate> update,
    List<String> notes)
    implements Training, Blueprint.Holder {
  private static final Runs NO_RUNS = Runs.of(new double[0][], new double[0]);

  public static RunSelection none(Generated generated) {
    return new RunSelection(
        generated, NO_RUNS, PooledRuns.apart(NO_RUNS), new BitSet(), Optional.empty(), List.of());
  }

  /** Returns an emulator's selection, which is also the way to its generated class. */
  public static RunSelection of(Predictor emulator) {
    if (emulator.training() instanceof RunSelection selection) {
      return selection;
    }
    throw Blueprint.foreign(emulator);
  }

  @Override
  public Blueprint blueprint() {
    return new Blueprint(
        generated.metric().structure,
        generated.functions(),
        generated.emulator().getClass().getPackageName());
  }

  @Override
  public boolean uses(int run, int output) {
    return !setAside.get(
        pooled.rowOf()[Objects.checkIndex(run, runs.size())] * generated.metric().outputs + output);
  }

  @Override
  public double jitter() {
    return update.map(RunUpdate::jitter).orElse(0.0);
  }

  /** Returns the results that it uses. */
  public RunTable table() {
    return RunTable.of(generated.metric(), pooled.rows(), setAside);
  }

  RunSelection with(RunUpdate made, List<String> moreNotes) {
    return new RunSelection(
        generated,
        runs,
        pooled,
        setAside,
        Optional.of(made),
        Stream.concat(notes.stream(), moreNotes.stream()).toList());
  }
}
