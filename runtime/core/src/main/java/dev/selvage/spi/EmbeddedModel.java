package dev.selvage.spi;

import dev.selvage.Predictor;
import dev.selvage.internal.assembly.Payload;

/** Reads the model that a generated class carries. */
public final class EmbeddedModel {
  private EmbeddedModel() {}

  /** Makes each of a model's classes, by its number. */
  public interface Classes {
    /** Returns the class's untrained emulator. */
    Predictor make(int structure, KnownFunctions functions);
  }

  /** Returns a model whose classes have all their functions, trained. */
  public static Predictor load(String[] data, Classes classes) {
    return load(
        data,
        classes,
        (function, x) -> {
          throw GeneratedPredictor.noFunction(function);
        });
  }

  /** Returns a model whose classes take their functions from these, trained. */
  public static Predictor load(String[] data, Classes classes, KnownFunctions functions) {
    return Payload.read(
        String.join("", data), (structure, own) -> classes.make(structure, own::at), functions::at);
  }
}
