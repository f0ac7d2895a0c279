package dev.selvage.generator.derivation;

import dev.selvage.generator.spec.Place;
import dev.selvage.generator.spec.SpecException;
import java.io.File;
import java.util.function.Function;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.parser.client.ParserConfig;

/** Starts Symja, and runs work on it. */
final class Symja {
  private static boolean started;

  private Symja() {}

  /** Runs one derivation on its own engine, one at a time, for Symja's caches are global. */
  static synchronized <T> T run(Place spec, Function<EvalEngine, T> work) {
    if (!started) {
      // Otherwise a thread that is not a daemon outlives the build.
      Config.JAS_NO_THREADS = true;
      LoggingFacades.startQuietly();
      avoidScripts(spec);
      started = true;
    }
    EvalEngine engine = new EvalEngine(true);
    EvalEngine.set(engine);
    try {
      return work.apply(engine);
    } finally {
      EvalEngine.remove();
    }
  }

  /**
   * As its classes load, Symja runs the scripts of a folder in the working directory, and nothing
   * turns that off. But a setting of its parser, which we never use, picks one of two folders.
   */
  private static void avoidScripts(Place spec) {
    if (hasScripts(".\\AutoloadSymja")) {
      if (hasScripts(".\\Autoload")) {
        throw new SpecException(
            spec,
            "Symja would run the scripts of the folder Autoload or AutoloadSymja in the working directory; work from another directory");
      }
      ParserConfig.PARSER_USE_LOWERCASE_SYMBOLS = false;
    }
  }

  private static boolean hasScripts(String folder) {
    String[] scripts = new File(folder).list((parent, name) -> name.endsWith(".m"));
    return scripts != null && scripts.length > 0;
  }
}
