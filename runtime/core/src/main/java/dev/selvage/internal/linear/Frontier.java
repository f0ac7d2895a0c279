package dev.selvage.internal.linear;

import java.util.function.BooleanSupplier;

/** How many rows of a factor are finished, for threads that each need the rows before their own. */
final class Frontier {
  private volatile int rows;
  private volatile boolean failed;

  /** Runs the work that finishes the rows up to an end, unless earlier work has failed. */
  void advance(int end, BooleanSupplier work) {
    boolean succeeded = false;
    try {
      succeeded = !failed && work.getAsBoolean();
    } finally {
      if (succeeded) {
        rows = end;
      } else {
        failed = true;
      }
    }
  }

  /** Waits for some rows, and returns false if they will never come. */
  @SuppressWarnings("ThreadPriorityCheck") // A wait is shorter than parking and waking would take.
  boolean await(int wanted) {
    while (rows < wanted && !failed) {
      Thread.yield();
    }
    return !failed;
  }
}
