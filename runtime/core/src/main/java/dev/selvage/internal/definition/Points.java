package dev.selvage.internal.definition;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.support.Figures;
import dev.selvage.support.InputValues;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks on points and result arrays, and their messages. */
public final class Points {
  private Points() {}

  public static String describe(List<? extends Definition.Input> inputs, double[] x) {
    return IntStream.range(0, x.length)
        .mapToObj(
            i ->
                inputs.get(i).name()
                    + " = "
                    + InputValues.text(inputs.get(i), x[i], String::valueOf))
        .collect(joining(", "));
  }

  /** As {@link #describe}, with each value to four digits of its range. */
  public static String rounded(List<? extends Definition.Input> inputs, double[] x) {
    return IntStream.range(0, x.length)
        .mapToObj(i -> inputs.get(i).name() + " = " + rounded(inputs.get(i), x[i]))
        .collect(joining(", "));
  }

  public static String rounded(Definition.Input input, double value) {
    return InputValues.text(
        input, value, number -> Figures.number(number, input.max() - input.min()));
  }

  /** Returns why an emulator cannot take a point, if it cannot. */
  public static Optional<String> objection(Structure structure, double[] x) {
    if (x.length != structure.axes().size()) {
      return Optional.of(
          "the point has "
              + x.length
              + " values; give "
              + structure.axes().size()
              + ", for "
              + structure.axes().stream().map(Axis::name).collect(joining(", ")));
    }
    for (int i = 0; i < x.length; i++) {
      if (!structure.axes().get(i).accepts(x[i])) {
        return InputValues.objection(structure.axes().get(i), x[i]);
      }
    }
    return structure.straightening().objection(x);
  }

  public static void require(Structure structure, double[] x) {
    Optional<String> objection = objection(structure, x);
    if (objection.isPresent()) {
      throw new EmulatorException(objection.get());
    }
  }

  public static void requireLength(String name, double[] results, long wanted) {
    if (results.length != wanted) {
      throw new EmulatorException(
          name + " has room for " + results.length + " values; give an array of " + wanted);
    }
  }

  public static void requireBatch(
      Structure structure, double[][] points, double[] means, double @Nullable [] variances) {
    long size = (long) points.length * structure.outputs().size();
    requireLength("means", means, size);
    if (variances != null) {
      requireLength("variances", variances, size);
      if (variances == means && size > 0) {
        throw new EmulatorException("means and variances are one array; give two");
      }
    }
  }

  public static void requireOutput(Structure structure, int output) {
    if (output < 0 || output >= structure.outputs().size()) {
      throw new EmulatorException(
          "there is no output " + output + "; give 0 to " + (structure.outputs().size() - 1));
    }
  }
}
