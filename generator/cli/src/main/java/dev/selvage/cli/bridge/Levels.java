package dev.selvage.cli.bridge;

import dev.selvage.support.InputValues;
import java.util.List;
import java.util.regex.Pattern;

/** Matches levels across languages, which each spell truth values and numbers their own way. */
final class Levels {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private Levels() {}

  /** Returns the index of the level that some text stands for, or −1. */
  static int indexOf(List<String> levels, String text) {
    int exact = InputValues.levelIn(levels, text);
    return exact >= 0
        ? exact
        : levels.stream().map(Levels::meaning).toList().indexOf(meaning(text));
  }

  /** Returns the text as the levels spell it, if it is one of them. */
  static String spelt(List<String> levels, String text) {
    int level = indexOf(levels, text);
    return level < 0 ? text : levels.get(level);
  }

  static boolean areTruths(List<String> levels) {
    return !levels.isEmpty()
        && levels.stream().allMatch(level -> meaning(level) instanceof Boolean);
  }

  /** Returns a truth value, a number, or else the text. */
  static Object meaning(String text) {
    if (text.matches("(?i)true|false")) {
      return Boolean.parseBoolean(text);
    }
    return NUMBER.matcher(text).matches() ? (Object) (Double.parseDouble(text) + 0.0) : text;
  }
}
