package dev.selvage.generator.spec;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Phrases that messages share. */
public final class Words {
  private static final int MOST_LISTED = 12;
  private static final int MOST_QUOTED = 60;

  private Words() {}

  /** Returns the mend for an unknown name: the nearest known one, or else a list of them. */
  public static String suggest(String unknown, Collection<String> known) {
    return nearest(unknown, known)
        .map(name -> "did you mean " + quote(name) + "?")
        .orElseGet(() -> known.isEmpty() ? "remove it" : "use one of " + list(known));
  }

  /** Returns the known name that an unknown one is a slip for, if there is one. */
  public static Optional<String> nearest(String unknown, Collection<String> known) {
    LevenshteinDistance distance = new LevenshteinDistance(Math.min(4, 1 + unknown.length() / 3));
    ToIntFunction<String> edits =
        name -> distance.apply(unknown.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
    return known.stream()
        .filter(name -> edits.applyAsInt(name) >= 0)
        // A name that must be retyped whole is not near.
        .filter(name -> edits.applyAsInt(name) < Math.max(name.length(), unknown.length()))
        .min(Comparator.comparingInt(edits));
  }

  /** Returns names joined by commas, and cut short if there are many. */
  public static String list(Collection<String> names) {
    return names.stream().limit(MOST_LISTED).collect(joining(", "))
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
  }

  /** Returns the user's text in quotes, short, and with nothing that a terminal would act on. */
  public static String quote(String text) {
    String shown = text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text;
    return "'" + shown.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?") + "'";
  }

  /** Returns the shortest text that reads back as the number: the same on every JDK. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal exact = new BigDecimal(value);
    BigDecimal rounded = exact;
    for (int digits = 1; digits <= 17; digits++) {
      rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
      if (Double.parseDouble(rounded.toString()) == value) {
        break;
      }
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -5 && exponent < 10
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
