package dev.selvage.support;

import dev.selvage.Definition;
import dev.selvage.Scale;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** The values that an input can take, and how they are written. */
public final class InputValues {
  private InputValues() {}

  public static boolean accepts(Definition.Input input, double value) {
    return input.levels().isEmpty()
        ? input.scale().accepts(value) && input.distance().accepts(value)
        : value >= 0 && value < input.levels().size() && value == Math.rint(value);
  }

  /**
   * Returns a level's name, a whole number with no point, or else a number as a function writes it.
   */
  public static String text(Definition.Input input, double value, DoubleFunction<String> numbers) {
    if (!input.levels().isEmpty() && accepts(input, value)) {
      return input.levels().get((int) value);
    }
    return input.integer() && value == (long) value
        ? Long.toString((long) value)
        : numbers.apply(value);
  }

  /** Returns the index of the level that a cell of a table names, or −1. */
  public static int levelIn(List<String> levels, String cell) {
    String name = Normalizer.normalize(cell, Normalizer.Form.NFC);
    int exact = levels.indexOf(name);
    return exact >= 0
        ? exact
        : IntStream.range(0, levels.size())
            .filter(k -> CsvText.guarded(levels.get(k)).equals(name))
            .findFirst()
            .orElse(-1);
  }

  /** Returns why the input cannot take a value, and how to mend that; nothing if it can. */
  public static Optional<String> objection(Definition.Input input, double value) {
    if (!input.levels().isEmpty() && !accepts(input, value)) {
      return Optional.of(
          input.name()
              + " is "
              + value
              + "; give the index of one of its levels, from 0 for "
              + input.levels().get(0)
              + " to "
              + (input.levels().size() - 1));
    }
    Scale scale = input.scale().accepts(value) ? input.distance() : input.scale();
    if (scale.accepts(value)) {
      return Optional.empty();
    }
    String start = input.name() + " is " + value;
    if (!Double.isFinite(value)) {
      return Optional.of(start + "; give a finite number");
    }
    return Optional.of(
        start
            + ", which its "
            + scale.name().toLowerCase(Locale.ROOT)
            + " scale cannot take; give a value "
            + (scale == Scale.LOG ? "above 0" : "of 0 or more")
            + (scale == input.scale()
                ? ", or choose another scale"
                : ", or state distance: "
                    + input.scale().name().toLowerCase(Locale.ROOT)
                    + " for it in the spec, and fit that"));
  }
}
