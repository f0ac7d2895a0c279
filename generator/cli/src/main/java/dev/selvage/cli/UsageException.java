package dev.selvage.cli;

/** A request that the command cannot carry out, with the mend. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageException(String message) {
    super(message);
  }
}
