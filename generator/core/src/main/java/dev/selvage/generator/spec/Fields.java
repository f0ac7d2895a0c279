package dev.selvage.generator.spec;

import dev.selvage.EmulatorException;
import dev.selvage.internal.definition.Key;
import dev.selvage.spi.LayoutBuilder;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/** Reads the small things of a draft: numbers, names and choices. A fault gives a stand-in. */
final class Fields {
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

  private final Faults faults;
  private int formulaLength;

  Fields(Faults faults) {
    this.faults = faults;
  }

  Optional<Formula> formula(Text text, List<String> inputs) {
    // Numbers are formulas too, but only functions become code.
    formulaLength += inputs.isEmpty() ? 0 : Math.min(text.value().length(), Limits.FORMULA_LENGTH);
    if (formulaLength > Limits.ALL_FORMULAS_LENGTH) {
      throw new SpecException(
          text.place(),
          "the spec's formulas together pass the limit of "
              + Limits.ALL_FORMULAS_LENGTH
              + " characters; write some of the functions in Java instead");
    }
    try {
      return Optional.of(FormulaParser.parse(text, inputs));
    } catch (SpecException e) {
      e.faults().forEach(fault -> faults.add(fault.place(), fault.message()));
      return Optional.empty();
    }
  }

  /** Returns a constant formula's value, or NaN after a fault. */
  double number(Text text, String what) {
    Optional<Formula> formula = formula(text, List.of());
    if (formula.isEmpty()) {
      return Double.NaN;
    }
    double value = formula.get().evaluate(new double[0]);
    if (!Double.isFinite(value)) {
      faults.add(text.place(), what + " is " + value + "; give a finite number");
      return Double.NaN;
    }
    // So that -0 and 0 are one pin.
    return value + 0.0;
  }

  /** Returns an owner with the keys that the user stated. A key at fault keeps its default. */
  <T> T withKeys(List<Key<T>> table, T owner, String name, Map<String, List<Text>> stated) {
    T changed = owner;
    for (Key<T> key : table) {
      List<Text> texts = stated.get(key.spelling());
      if (texts != null) {
        T before = changed;
        try {
          changed =
              value(key, texts, key.called().formatted(name))
                  .map(value -> key.setter().apply(before, value))
                  .orElse(before);
        } catch (EmulatorException e) {
          faults.add(texts.get(0).place(), String.valueOf(e.getMessage()));
        }
      }
    }
    return changed;
  }

  private Optional<?> value(Key<?> key, List<Text> texts, String what) {
    Text text = texts.get(0);
    return switch (key.form()) {
      case NUMBER -> atLeast(Double.NEGATIVE_INFINITY, text, what, "a number");
      case POSITIVE -> atLeast(Double.MIN_NORMAL, text, what, "a positive number");
      case NON_NEGATIVE -> atLeast(0, text, what, "0 or a positive number");
      case TRUTH -> truth(text, what);
      case CHOICE -> choice(text, what, key.choices());
      case NAME -> Optional.of(names(List.of(text), what, 1).get(0));
      case NAMES -> Optional.of(names(texts, what, Limits.LEVELS));
      case BOUNDS -> texts.size() == 2 ? bounds(text, texts.get(1), what) : Optional.empty();
    };
  }

  private Optional<List<Double>> bounds(Text low, Text high, String what) {
    double min = low.value().equals(Draft.UNBOUNDED) ? Double.NEGATIVE_INFINITY : number(low, what);
    double max =
        high.value().equals(Draft.UNBOUNDED) ? Double.POSITIVE_INFINITY : number(high, what);
    if (min >= max) {
      faults.add(low.place(), what + " is empty; give [min, max] with min below max");
    }
    return min < max ? Optional.of(List.of(min, max)) : Optional.empty();
  }

  private Optional<Double> atLeast(double least, Text text, String what, String mend) {
    double value = number(text, what);
    if (value < least) {
      faults.add(text.place(), what + " is " + Words.number(value) + "; give " + mend);
    }
    return value >= least ? Optional.of(value) : Optional.empty();
  }

  private Optional<String> choice(Text text, String what, List<String> choices) {
    Optional<String> chosen =
        Optional.of(text.value().toLowerCase(Locale.ROOT)).filter(choices::contains);
    if (chosen.isEmpty()) {
      faults.add(
          text.place(),
          "unknown "
              + what
              + " "
              + Words.quote(text.value())
              + "; "
              + Words.suggest(text.value(), choices));
    }
    return chosen;
  }

  Optional<Boolean> truth(Text text, String key) {
    return choice(text, "value of " + key, List.of("true", "false")).map(Boolean::valueOf);
  }

  /** Returns names that must be printable and distinct. */
  List<String> names(List<Text> texts, String what, int limit) {
    if (texts.size() > limit) {
      throw new SpecException(
          texts.get(limit).place(),
          "there are "
              + texts.size()
              + " "
              + what
              + " names, and the limit is "
              + limit
              + "; use fewer");
    }
    List<String> names = new ArrayList<>();
    for (Text text : texts) {
      String name = normalised(text);
      if (name.isEmpty()
          || name.length() > Limits.NAME_LENGTH
          || UNPRINTABLE.matcher(name).find()) {
        faults.add(
            text.place(),
            "the "
                + what
                + " name "
                + Words.quote(name)
                + " cannot be used; give 1 to "
                + Limits.NAME_LENGTH
                + " printable characters");
        name = Words.quote(name);
      } else if (names.contains(name)) {
        faults.add(
            text.place(),
            "the " + what + " name " + Words.quote(name) + " is used twice; rename one");
      }
      names.add(name);
    }
    return names;
  }

  /** Returns the index of a name among the known ones, or -1 after a fault. */
  int indexOf(Text text, String what, List<String> known) {
    String name = normalised(text);
    if (!known.contains(name)) {
      faults.add(
          text.place(),
          "unknown " + what + " " + Words.quote(name) + "; " + Words.suggest(name, known));
    }
    return known.indexOf(name);
  }

  /** Reports what the runtime would refuse in a layout. */
  void requireAccepted(LayoutBuilder layout, Place place) {
    try {
      layout.build();
    } catch (EmulatorException e) {
      faults.add(place, String.valueOf(e.getMessage()));
    }
  }

  static String normalised(Text text) {
    return Normalizer.normalize(text.value(), Normalizer.Form.NFC).strip();
  }

  /** Returns the name of a package, or the start of a class's. */
  String javaName(@Nullable Text text, boolean isPackage) {
    if (text == null || (isPackage && text.value().isEmpty())) {
      return "";
    }
    String name = normalised(text);
    boolean valid =
        isPackage
            ? name.length() <= 2 * Limits.NAME_LENGTH
                && SourceVersion.isName(name)
                && !name.matches("java(\\..*)?")
            : name.length() <= Limits.NAME_LENGTH && SourceVersion.isIdentifier(name);
    if (!valid || !FormulaParser.NAME.matcher(name.replace(".", "")).matches()) {
      faults.add(
          text.place(),
          Words.quote(name)
              + (isPackage
                  ? " cannot be a Java package; give a name such as com.example"
                  : " cannot start the name of a Java class; use letters, digits and _, as in HeatFlow"));
    }
    return name;
  }
}
