package dev.selvage.generator.derivation;

import static java.util.stream.Collectors.joining;

import dev.selvage.generator.spec.Identifiers;
import java.util.List;

/** How formulas are spelled: as plain text or as LaTeX. */
public enum Notation {
  TEXT,
  LATEX;

  /** Returns a user's name as text that means nothing to the typesetter. */
  public String name(String name) {
    if (this == TEXT) {
      return name;
    }
    StringBuilder escaped = new StringBuilder("\\text{");
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      escaped.append(
          switch (c) {
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '{', '}', '$', '&', '#', '_', '%' -> "\\" + c;
            default -> greek(c);
          });
    }
    return escaped.append('}').toString();
  }

  /** pdfLaTeX reads accents as they are, but not Greek. */
  private static String greek(char c) {
    boolean hasMacro = (c >= 'α' && c <= 'ω' && c != 'ο') || "ΓΔΘΛΞΠΣΥΦΨΩ".indexOf(c) >= 0;
    return hasMacro
        ? "\\ensuremath{\\" + Identifiers.ascii(String.valueOf(c)) + "}"
        : String.valueOf(c);
  }

  String names(List<String> names) {
    return names.stream().map(this::name).collect(joining(","));
  }

  String symbol(String text, String latex) {
    return this == TEXT ? text : latex;
  }

  String subscript(String index) {
    return "_" + braced(index);
  }

  String superscript(String index) {
    return "^" + braced(index);
  }

  private String braced(String index) {
    return this == TEXT && index.matches("\\w+") ? index : "{" + index + "}";
  }
}
