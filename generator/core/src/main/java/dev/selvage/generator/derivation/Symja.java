package dev.selvage.generator.derivation;

import java.util.function.Function;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;

/**
 * Starts Symja. {@code F.initSymbols()} is never called: all that it adds is to run the scripts of
 * a folder in the working directory.
 */
final class Symja {
  static {
    // Otherwise a thread that is not a daemon outlives the build.
    Config.JAS_NO_THREADS = true;
  }

  private Symja() {}

  /** Runs one derivation on its own engine, one at a time, for Symja's caches are global. */
  static synchronized <T> T run(Function<EvalEngine, T> work) {
    EvalEngine engine = new EvalEngine(true);
    EvalEngine.set(engine);
    try {
      return work.apply(engine);
    } finally {
      EvalEngine.remove();
    }
  }
}
