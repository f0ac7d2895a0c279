package dev.selvage;

/** An argument, run or boundary function that cannot be used. The message says how to mend it. */
public final class EmulatorException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Reports a fault. */
  public EmulatorException(String message) {
    super(message);
  }

  /** Reports a fault that another exception revealed. */
  public EmulatorException(String message, Throwable cause) {
    super(message, cause);
  }
}
