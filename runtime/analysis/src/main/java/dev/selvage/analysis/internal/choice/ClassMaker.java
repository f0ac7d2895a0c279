package dev.selvage.analysis.internal.choice;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.internal.definition.Blueprint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * Generates and compiles classes. The artifact selvage-engine provides it, and each instance
 * compiles a structure once.
 */
public interface ClassMaker {
  /**
   * Returns an untrained emulator of a blueprint.
   *
   * @param shared whether its one output may use a class that serves others too, under a stand-in
   *     name
   */
  Predictor make(Blueprint blueprint, boolean shared);

  /**
   * Returns the emulator of a model that was fitted from a blueprint, and takes its functions from
   * that.
   */
  Predictor load(Path model, Blueprint spec) throws IOException;

  static Optional<ClassMaker> ifPresent() {
    return ServiceLoader.load(ClassMaker.class, ClassMaker.class.getClassLoader())
        .findFirst()
        .or(() -> ServiceLoader.load(ClassMaker.class).findFirst());
  }

  static ClassMaker find() {
    return ifPresent()
        .orElseThrow(
            () ->
                new EmulatorException(
                    "an automatic fit generates classes, and cannot find the generator; add the dependency dev.selvage:selvage-engine, and run on a JDK"));
  }
}
