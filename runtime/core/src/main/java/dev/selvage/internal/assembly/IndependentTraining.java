package dev.selvage.internal.assembly;

import dev.selvage.Emulator;
import dev.selvage.EmulatorException;
import dev.selvage.Runs;
import dev.selvage.Training;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.dense.RunMatrix;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.support.Heap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The runs of outputs that are emulated apart. A result that a run lacks is NaN. */
record IndependentTraining(
    List<Emulator> parts, Blueprint blueprint, Runs runs, List<String> before)
    implements Training, Blueprint.Holder {
  static IndependentTraining none(List<Emulator> untrained, Blueprint blueprint) {
    return new IndependentTraining(
        untrained, blueprint, untrained.get(0).training().runs(), List.of());
  }

  IndependentTraining plus(Runs added) {
    JoinedRuns all = JoinedRuns.join(runs, added);
    int size = all.runs().size();
    Heap.require(
        parts.size() * RunMatrix.bytesKept(size, blueprint.structure().axes().size()),
        "training " + parts.size() + " outputs on " + size + " runs",
        "use fewer of either");
    List<Runs> own = Part.split(all.runs(), parts.size());
    List<Emulator> trained = new ArrayList<>();
    for (Emulator part : parts) {
      try {
        trained.add(
            (Emulator) View.trainedOnAll(part, new JoinedRuns(own.get(trained.size()), List.of())));
      } catch (EmulatorException e) {
        throw IndependentOutputs.named(part, e);
      }
    }
    return new IndependentTraining(List.copyOf(trained), blueprint, all.runs(), all.notes());
  }

  @Override
  public boolean uses(int run, int output) {
    double[][] results = runs.outputs();
    int place =
        (int)
            IntStream.range(0, run)
                .filter(earlier -> !Double.isNaN(results[earlier][output]))
                .count();
    return !Double.isNaN(results[run][output]) && parts.get(output).training().uses(place, 0);
  }

  @Override
  public double jitter() {
    return parts.stream().mapToDouble(part -> part.training().jitter()).max().orElseThrow();
  }

  @Override
  public List<String> notes() {
    return Stream.concat(
            before.stream(),
            Part.merged(parts, parts.stream().map(part -> part.training().notes()).toList())
                .stream())
        .toList();
  }
}
