package dev.selvage.spi;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks on points and result arrays, and their messages. */
final class Points {
  private Points() {}

  static String describe(List<? extends Definition.Input> inputs, double[] x) {
    return IntStream.range(0, x.length)
        .mapToObj(i -> inputs.get(i).name() + " = " + x[i])
        .collect(joining(", "));
  }

  /** Returns why an emulator cannot take a point, if it cannot. */
  static Optional<String> objection(Layout layout, double[] x) {
    if (x.length != layout.axes.size()) {
      return Optional.of(
          "the point has "
              + x.length
              + " values; give "
              + layout.axes.size()
              + ", for "
              + layout.axes.stream().map(Axis::name).collect(joining(", ")));
    }
    for (int i = 0; i < x.length; i++) {
      if (!layout.axes.get(i).scale().accepts(x[i])) {
        return layout.axes.get(i).objectionTo(x[i]);
      }
    }
    return Optional.empty();
  }

  static void require(Layout layout, double[] x) {
    Optional<String> objection = objection(layout, x);
    if (objection.isPresent()) {
      throw new EmulatorException(objection.get());
    }
  }

  static void requireLength(String name, double[] results, long wanted) {
    if (results.length != wanted) {
      throw new EmulatorException(
          name + " has room for " + results.length + " values; give an array of " + wanted);
    }
  }

  static void requireBatch(
      Layout layout, double[][] points, double[] means, double @Nullable [] variances) {
    long size = (long) points.length * layout.outputs().size();
    requireLength("means", means, size);
    if (variances != null) {
      requireLength("variances", variances, size);
      if (variances == means && size > 0) {
        throw new EmulatorException("means and variances are one array; give two");
      }
    }
  }

  static void requireOutput(Layout layout, int output) {
    if (output < 0 || output >= layout.outputs().size()) {
      throw new EmulatorException(
          "there is no output " + output + "; give 0 to " + (layout.outputs().size() - 1));
    }
  }
}
