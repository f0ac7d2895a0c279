package dev.selvage.support;

import dev.selvage.Definition;
import dev.selvage.Scale;
import java.util.Locale;
import java.util.Optional;

/** What is said of a value that an input cannot take. */
public final class InputValues {
  private InputValues() {}

  public static boolean accepts(Definition.Input input, double value) {
    return input.scale().accepts(value) && input.distance().accepts(value);
  }

  /** Returns why the input cannot take a value, and how to mend that; nothing if it can. */
  public static Optional<String> objection(Definition.Input input, double value) {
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
