package dev.selvage.cli.bridge;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.selvage.Definition;
import dev.selvage.cli.table.Table;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.generator.spec.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the boundary of a spec that a call speaks of, and makes sure that the two agree. */
record BoundaryMatch(JsonObject given, Definition definition) {
  Definition.Boundary find(boolean isFunction) {
    List<Definition.Boundary> found =
        definition.boundaries().stream()
            .filter(
                own ->
                    !given.has("name") || given.get("name").equals(new JsonPrimitive(own.name())))
            .filter(
                own ->
                    given.get("at") instanceof JsonObject at
                        ? hasPins(own, at)
                        : given.has("name") || lacksValue(own))
            .toList();
    if (found.size() != 1) {
      List<String> names = definition.boundaries().stream().map(Definition.Boundary::name).toList();
      throw new UsageException(
          "the spec has "
              + (found.isEmpty() ? "no boundary" : "several boundaries")
              + (given.has("name") ? " named " + given.get("name") : "")
              + (given.has("at") ? " at " + given.get("at") : " without a value")
              + (names.isEmpty()
                  ? ";"
                  : "; name one of " + Words.list(names) + " with its own pins, or")
              + " add the boundary to the spec itself");
    }
    Definition.Boundary own = found.get(0);
    if (isFunction ? !lacksValue(own) : !hasValue(own, given.get("value"))) {
      throw new UsageException(
          "boundary "
              + own.name()
              + " has "
              + (lacksValue(own) ? "no formula" : "another value")
              + " in the spec; change it there, or leave its value out there and give a function");
    }
    return own;
  }

  private static boolean lacksValue(Definition.Boundary boundary) {
    return boundary.values().values().stream().anyMatch(value -> value.formula().isEmpty());
  }

  private boolean hasPins(Definition.Boundary own, JsonObject at) {
    List<String> names = Tables.inputNames(definition);
    return at.size() == own.pins().size() + own.movingPins().size()
        && at.entrySet().stream()
            .allMatch(
                pin ->
                    pin.getValue() instanceof JsonPrimitive value
                        && hasPin(
                            own,
                            names.indexOf(Table.inputName(pin.getKey())),
                            value.getAsString()));
  }

  private boolean hasPin(Definition.Boundary own, int input, String text) {
    Double pin = own.pins().get(input);
    if (pin == null) {
      return own.movingPins().containsKey(input) && isSame(own.movingPins().get(input), text);
    }
    List<String> levels = definition.inputs().get(input).levels();
    return levels.isEmpty()
        ? Levels.meaning(text).equals(pin + 0.0)
        : Levels.indexOf(levels, text) == pin;
  }

  private boolean hasValue(Definition.Boundary own, @Nullable JsonElement value) {
    return value == null
        || own.values().entrySet().stream()
            .allMatch(
                known ->
                    (value instanceof JsonObject byOutput
                                ? byOutput.get(definition.outputs().get(known.getKey()).name())
                                : value)
                            instanceof JsonPrimitive formula
                        && known
                            .getValue()
                            .formula()
                            .filter(text -> isSame(text, formula.getAsString()))
                            .isPresent());
  }

  private static boolean isSame(String formula, String other) {
    return Levels.meaning(formula.replace(" ", "")).equals(Levels.meaning(other.replace(" ", "")));
  }
}
