package dev.selvage.internal.definition;

import dev.selvage.Predictor;

/**
 * The loader of a class that was generated at run time, which can generate it again with its
 * derivatives when they are first wanted.
 */
public interface GradientSource {
  /** Returns the untrained emulator of the same spec with derivatives, on these functions. */
  Predictor withGradient(Functions functions);
}
