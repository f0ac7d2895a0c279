package dev.selvage.generator.spec;

import dev.selvage.Kernel;
import dev.selvage.Scale;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Interval;
import dev.selvage.spi.Layout;
import dev.selvage.spi.LayoutBuilder;
import dev.selvage.support.InputValues;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks a draft's inputs. */
final class InputChecker {

  private final Faults faults;
  private final Fields fields;
  private final List<String> outputNames;

  InputChecker(Faults faults, Fields fields, List<String> outputNames) {
    this.faults = faults;
    this.fields = fields;
    this.outputNames = outputNames;
  }

  /** An input with its first θ and warp. */
  record Checked(Axis axis, double theta, double warp) {}

  Checked check(Draft.Input input, String name) {
    Place place = input.name().place();
    if (!FormulaParser.NAME.matcher(name).matches() || name.equals("pi")) {
      faults.add(
          place,
          "a formula could not name the input "
              + Words.quote(name)
              + "; use letters, digits and _,"
              + " start with a letter, and leave pi to the constant");
    }
    if (outputNames.contains(name)) {
      faults.add(
          place,
          Words.quote(name)
              + " names an input and an output; rename the input, or list other outputs");
    }
    Map<Key.Input, Text> stated = input.stated();
    Scale scale = fields.choice(stated.get(Key.Input.SCALE), "scale", Scale.RAW);
    Kernel kernel = fields.choice(stated.get(Key.Input.KERNEL), "kernel", Kernel.GAUSSIAN);
    Axis axis = new Interval(name, 1, 2, scale, kernel);
    if (input.min() != null && input.max() != null) {
      String what = "the range of " + name;
      axis =
          new Interval(
              name,
              fields.number(input.min(), what),
              fields.number(input.max(), what),
              scale,
              kernel);
      checkRange(axis, input.min().place());
    }
    Text warp = stated.get(Key.Input.WARP);
    boolean active = fields.truth(stated.get(Key.Input.ACTIVE), "active", true);
    return new Checked(
        axis.with(kernel, warp != null, active),
        fields.positive(stated.get(Key.Input.THETA), "theta of " + name, axis.width() / 4),
        warp == null ? 0 : warp(warp, name));
  }

  private void checkRange(Axis axis, Place place) {
    String range =
        "the range of "
            + axis.name()
            + ", ["
            + Words.number(axis.min())
            + ", "
            + Words.number(axis.max())
            + "], ";
    if (Double.isNaN(axis.min()) || Double.isNaN(axis.max())) {
      return;
    }
    Optional<String> objection = InputValues.objection(axis, axis.min());
    if (axis.min() >= axis.max()) {
      faults.add(place, range + "is empty; give [min, max] with min below max");
    } else if (objection.isPresent()) {
      faults.add(place, range + "starts where " + objection.get());
    } else if (!(axis.fractionOf(axis.max()) == 1 && axis.max() - axis.min() > 1e-300)) {
      faults.add(place, range + "is too wide or narrow to compute with; change the input's units");
    }
  }

  /** Asks the runtime, so that a warp accepted here is accepted at construction. */
  private double warp(Text text, String name) {
    double warp = fields.number(text, "the warp of " + name);
    LayoutBuilder layout = Layout.builder("", Layout.REVISION);
    layout.input(name, 0, 1, Scale.RAW, Kernel.GAUSSIAN, 1);
    layout.warp(Double.isNaN(warp) ? 0 : warp);
    fields.requireAccepted(layout, text.place());
    return warp;
  }
}
