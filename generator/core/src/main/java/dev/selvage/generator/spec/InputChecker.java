package dev.selvage.generator.spec;

import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.InputSpec;
import dev.selvage.internal.definition.Keys;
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

  InputSpec check(Draft.Input input, String name) {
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
    if (input.min() == null || input.max() == null) {
      return fields.withKeys(Keys.INPUT, InputSpec.of(name, 1, 2), name, input.stated());
    }
    String what = "the range of " + name;
    InputSpec checked =
        fields.withKeys(
            Keys.INPUT,
            InputSpec.of(name, fields.number(input.min(), what), fields.number(input.max(), what)),
            name,
            input.stated());
    checkRange(checked.axis(), input.min().place());
    List<Text> warp = input.stated().get("warp");
    if (warp != null) {
      LayoutBuilder layout = Layout.builder("", Layout.REVISION);
      layout.input(name, 0, 1, Map.of("warp", checked.warp()));
      fields.requireAccepted(layout, warp.get(0).place());
    }
    return checked;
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
    } else if (!(axis.fractionOf(axis.max()) == 1
        && axis.span() > 0
        && Double.isFinite(axis.span())
        && axis.max() - axis.min() > 1e-300)) {
      faults.add(place, range + "is too wide or narrow to compute with; change the input's units");
    }
  }
}
