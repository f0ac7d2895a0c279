package dev.selvage;

import dev.selvage.internal.simd.Loops;

/** Facts about the runtime. */
public final class Selvage {
  private Selvage() {}

  /**
   * Returns which inner loops run: {@code "portable"}, or for instance {@code "vector-512"} when
   * the JVM has {@code --add-modules jdk.incubator.vector} and the processor suits it. {@code
   * -Dselvage.path=portable} forces the first.
   */
  public static String activePath() {
    return Loops.ACTIVE.name();
  }
}
