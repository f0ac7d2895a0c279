package dev.selvage.generator.source;

import java.util.HexFormat;

/** Keeps users' text as text. Generated source is plain ASCII, so no encoding can change it. */
final class Escapes {
  private Escapes() {}

  /** Returns text that can neither end a Javadoc comment nor start a tag or a Unicode escape. */
  static String javadoc(String text) {
    StringBuilder escaped = new StringBuilder();
    int previous = '*';
    for (int point : text.codePoints().toArray()) {
      boolean plain =
          point >= ' '
              && point <= '~'
              && "&<>@\\".indexOf(point) < 0
              && !(point == '/' && previous == '*');
      escaped.append(plain ? Character.toString(point) : "&#" + point + ";");
      previous = point;
    }
    return escaped.toString();
  }

  /** Returns source with what remains outside ASCII, in literals and names, as Unicode escapes. */
  static String ascii(String source) {
    StringBuilder escaped = new StringBuilder(source.length());
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c <= '~') {
        escaped.append(c);
      } else {
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return escaped.toString();
  }
}
