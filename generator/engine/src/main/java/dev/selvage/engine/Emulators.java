package dev.selvage.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.engine.source.Source;
import dev.selvage.generator.spec.SpecException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Makes the emulator of a YAML spec or of a saved model, with no build step. The result is an
 * {@link dev.selvage.Emulator} if there is one output, and otherwise a {@link
 * dev.selvage.MultiEmulator}; a model's is trained. Compiled classes are kept in the user's cache
 * folder, as the command keeps them.
 */
public final class Emulators {
  private Emulators() {}

  /**
   * Returns the emulator in a file.
   *
   * @throws EmulatorException naming each fault of the spec or the model
   */
  public static Predictor read(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      return of(file.toString(), stream);
    }
  }

  /** As {@link #read(Path)}, for languages in which a path is text. */
  public static Predictor read(String file) throws IOException {
    return read(Path.of(file));
  }

  /**
   * Returns the emulator of a spec's or a model's own text.
   *
   * @throws EmulatorException naming each fault of the spec or the model
   */
  public static Predictor parse(String text) {
    try {
      return of("<text>", new ByteArrayInputStream(text.getBytes(UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Predictor of(String name, InputStream content) throws IOException {
    try {
      return Source.read(name, content).emulator();
    } catch (SpecException e) {
      throw new EmulatorException(String.valueOf(e.getMessage()), e);
    }
  }
}
