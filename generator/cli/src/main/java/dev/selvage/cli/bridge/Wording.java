package dev.selvage.cli.bridge;

import java.util.regex.Pattern;

/** Turns the command's messages into those of a function call. */
final class Wording {
  /** A table's first line is its header. */
  private static final Pattern LINE =
      Pattern.compile("\\b(runs|test runs|observed):(\\d+)(:\\d+)?");

  private static final Pattern OPTION = Pattern.compile("(?<![\\w-])--([a-z]+(-[a-z]+)*)");

  private Wording() {}

  static String of(String message) {
    String placed =
        LINE.matcher(message)
            .replaceAll(
                line ->
                    line.group(1)
                        + (line.group(2).equals("1")
                            ? ""
                            : ", row " + (Long.parseLong(line.group(2)) - 1)));
    return OPTION
        .matcher(
            placed.replace(
                "give the command --solver or --known, or generate the class and use it from Java",
                "or give a function of that name among the boundaries"))
        .replaceAll(option -> "the argument " + option.group(1).replace('-', '_'))
        .replaceAll("(?m)^(spec|model):[\\d:]+ ", "the $1: ")
        .replaceFirst("^selvage( \\w+)?: ", "");
  }
}
