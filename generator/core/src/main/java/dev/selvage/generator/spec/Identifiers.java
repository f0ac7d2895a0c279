package dev.selvage.generator.spec;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** Turns users' names into Java identifiers of plain ASCII letters, digits and underscores. */
public final class Identifiers {
  private static final String GREEK = "GREEK (SMALL|CAPITAL) LETTER (FINAL )?";

  private Identifiers() {}

  /** Returns a name with accents dropped, Greek spelled out, and other marks made word breaks. */
  public static String ascii(String name) {
    StringBuilder result = new StringBuilder();
    boolean wordStart = false;
    for (int point : Normalizer.normalize(name, Normalizer.Form.NFKD).codePoints().toArray()) {
      if (point == '_' || Character.isLetterOrDigit(point)) {
        result.append(wordStart ? capitalised(spell(point)) : spell(point));
        wordStart = false;
      } else if (Character.getType(point) != Character.NON_SPACING_MARK) {
        wordStart = !result.isEmpty();
      }
    }
    return result.toString();
  }

  /** Returns an identifier for a name that is not yet taken, and takes it. */
  public static String unique(String name, Set<String> taken) {
    String base = ascii(name);
    if (base.isEmpty() || Character.isDigit(base.charAt(0))) {
      base = "v" + base;
    }
    String candidate = base;
    for (int n = 2; isReserved(candidate) || !taken.add(candidate); n++) {
      candidate = base + "_" + n;
    }
    return candidate;
  }

  public static String capitalised(String word) {
    return word.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }

  public static String uncapitalised(String word) {
    return word.isEmpty() ? word : Character.toLowerCase(word.charAt(0)) + word.substring(1);
  }

  private static boolean isReserved(String word) {
    return SourceVersion.isKeyword(word, SourceVersion.RELEASE_17) || word.equals("yield");
  }

  private static String spell(int point) {
    if (point < 128) {
      return Character.toString(point);
    }
    String name = Objects.requireNonNullElse(Character.getName(point), "");
    if (!name.matches(GREEK + "[A-Z]+")) {
      return "u" + Integer.toHexString(point);
    }
    String letter =
        name.replaceFirst(GREEK, "").replace("LAMDA", "LAMBDA").toLowerCase(Locale.ROOT);
    return Character.isUpperCase(point) ? capitalised(letter) : letter;
  }
}
