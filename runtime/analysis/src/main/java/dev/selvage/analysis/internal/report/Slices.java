package dev.selvage.analysis.internal.report;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.Straightening;
import dev.selvage.internal.definition.Structure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Maps of an output's mean and standard deviation on slices that show the boundaries. */
final class Slices {
  private static final int MOST = 3;

  private final Predictor emulator;
  private final int output;
  private final Definition definition;
  private final Straightening straightening;

  Slices(Predictor emulator, int output) {
    this.emulator = emulator;
    this.output = output;
    definition = emulator.definition();
    straightening = Straightening.of(definition);
  }

  List<Chart> charts() {
    return Blueprint.of(emulator).functions().answering(this::draw);
  }

  private List<Chart> draw() {
    double[] theta = emulator.hyperparameters().theta();
    List<Integer> byActivity =
        IntStream.range(0, theta.length)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i ->
                        definition.inputs().get(i).active()
                            ? theta[i] / definition.inputs().get(i).width()
                            : Double.POSITIVE_INFINITY))
            .toList();
    Map<List<Integer>, Map<Integer, Double>> chosen = new LinkedHashMap<>();
    for (Definition.Boundary boundary : Structure.absorbed(definition)) {
      Map<Integer, Double> pins = straightening.pins(boundary.name());
      // A moving pin shows as a curve against an input that it reads.
      Stream<Integer> curve =
          boundary.movingPins().keySet().stream()
              .flatMap(
                  input ->
                      Stream.concat(
                          Stream.of(input),
                          byActivity.stream()
                              .filter(
                                  straightening
                                          .wallAt(input, requireNonNull(pins.get(input)))
                                          .reads()
                                      ::contains)));
      List<Integer> axes =
          Stream.of(curve, byActivity.stream().filter(pins::containsKey), byActivity.stream())
              .flatMap(inputs -> inputs)
              .distinct()
              .limit(2)
              .sorted()
              .toList();
      chosen.putIfAbsent(axes, pins);
    }
    if (chosen.isEmpty()) {
      chosen.put(byActivity.stream().limit(2).sorted().toList(), Map.of());
    }
    List<Chart> charts = new ArrayList<>();
    chosen.entrySet().stream()
        .limit(MOST)
        .forEach(slice -> charts.addAll(maps(slice.getKey(), slice.getValue())));
    return charts;
  }

  /** The slice passes through one boundary, and avoids lying inside the others. */
  private List<Chart> maps(List<Integer> axes, Map<Integer, Double> pins) {
    double[] anchor =
        straightening.place(
            IntStream.range(0, definition.inputs().size())
                .mapToDouble(
                    input ->
                        definition
                            .inputs()
                            .get(input)
                            .valueAt(straightening.isPinned(input) ? 0.7 : 0.5))
                .toArray(),
            pins);
    Slice slice = new Slice(definition, anchor, axes.get(0), axes.get(axes.size() - 1));
    return List.of(
        slice.map("Mean", x -> predict(x, 0)),
        slice.map("Standard deviation", x -> Math.sqrt(predict(x, 1))));
  }

  private double predict(double[] x, int which) {
    double[] result = new double[2 * definition.outputs().size()];
    try {
      emulator.predict(x, result);
    } catch (EmulatorException e) {
      // A map reaches outside the ranges, where a formula need not have a value.
      return Double.NaN;
    }
    return result[2 * output + which];
  }
}
