package dev.selvage.spi;

import dev.selvage.Runs;
import dev.selvage.Training;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Which results of which runs enter the matrix, and what was done to factor it. */
record Selection(Runs runs, int outputs, BitSet setAside, double jitter, List<String> notes)
    implements Training {
  static final Training NO_RUNS =
      new Selection(Runs.of(new double[0][], new double[0]), 1, new BitSet(), 0, List.of());

  @Override
  public boolean uses(int run, int output) {
    return !setAside.get(Objects.checkIndex(run, runs.size()) * outputs + output);
  }

  Selection with(double jitter, List<String> moreNotes) {
    return new Selection(
        runs,
        outputs,
        setAside,
        jitter,
        Stream.concat(notes.stream(), moreNotes.stream()).toList());
  }
}
