package dev.selvage.cli.terminal;

/** A request that the command cannot carry out, with the mend. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
