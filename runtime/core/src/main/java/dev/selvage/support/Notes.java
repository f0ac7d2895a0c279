package dev.selvage.support;

/** The sentences that training and fitting leave for the user. The grave ones are warnings. */
public final class Notes {
  private static final String WARNING = "warning: ";

  private Notes() {}

  public static String warning(String sentence) {
    return WARNING + sentence;
  }

  public static boolean isWarning(String note) {
    return note.startsWith(WARNING);
  }

  /** Puts some words before a note, and keeps a warning a warning. */
  public static String prefixed(String words, String note) {
    return isWarning(note) ? warning(words + note.substring(WARNING.length())) : words + note;
  }

  /** Returns a message with a capital and a full stop. */
  public static String sentence(String message) {
    return Character.toUpperCase(message.charAt(0)) + message.substring(1) + ".";
  }

  /** Returns a note as a line of a log. */
  public static String line(String note) {
    return isWarning(note) ? note : "note: " + note;
  }
}
