package dev.selvage.support;

import dev.selvage.EmulatorException;

/** Refuses work that the heap cannot hold before it starts, rather than dying in the middle. */
public final class Heap {
  private static final long SPARE = 32L << 20;

  private Heap() {}

  /**
   * Fails unless the heap can hold so many bytes.
   *
   * @param task what needs them, as in "training on 10 runs"
   * @param otherwise how to need fewer, as in "use fewer runs"
   */
  public static void require(double bytes, String task, String otherwise) {
    if (!holds(bytes)) {
      throw new EmulatorException(
          task
              + " needs about "
              + ((long) (bytes + SPARE) >> 20)
              + " MB of heap, and "
              + advice()
              + ", or "
              + otherwise);
    }
  }

  /** Returns whether the heap can hold so many bytes, with some to spare. */
  public static boolean holds(double bytes) {
    return bytes + SPARE <= (double) size();
  }

  /** Returns how many things of a size fit in a share of the heap, and at least 1. */
  public static long howMany(double bytesEach, double share) {
    return Math.max(1, (long) (share * (double) size() / bytesEach));
  }

  /** Returns the heap's size, and how to raise it. */
  public static String advice() {
    return "the JVM has "
        + (size() >> 20)
        + " MB; raise it with -Xmx (for the command, as in SELVAGE_OPTS=-Xmx8g)";
  }

  private static long size() {
    return Runtime.getRuntime().maxMemory();
  }
}
