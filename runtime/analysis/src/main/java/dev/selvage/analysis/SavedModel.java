package dev.selvage.analysis;

import dev.selvage.Emulator;
import dev.selvage.EmulatorException;
import dev.selvage.MultiEmulator;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.model.ModelFile;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An emulator's spec, hyperparameters and runs, in one JSON file. Loading trains again, and gives
 * the same numbers. The file holds data only: nothing in it is ever run.
 */
public final class SavedModel {
  private final ModelFile content;

  private SavedModel(ModelFile content) {
    this.content = content;
  }

  /** Writes an emulator to a file, atomically. */
  public static void save(Predictor emulator, Path file) throws IOException {
    ModelFile.save(emulator, file);
  }

  /** Reads a model from a file. */
  public static SavedModel read(Path file) throws IOException {
    try (Reader reader = Files.newBufferedReader(file)) {
      return read(file.toString(), reader);
    }
  }

  /** Reads a model from text. The name is for messages. */
  public static SavedModel read(String name, Reader text) throws IOException {
    return new SavedModel(ModelFile.read(name, text));
  }

  /**
   * Returns the text of a spec file for the model's class. A function in Java has no value in it.
   */
  public String spec() {
    return content.whole.spec();
  }

  /**
   * Returns an emulator of the same spec with the model's hyperparameters and runs.
   *
   * @throws EmulatorException naming the difference, if the emulator is of another spec
   */
  public Emulator loadInto(Emulator emulator) {
    return (Emulator) loadInto((Predictor) emulator);
  }

  /** As {@link #loadInto(Emulator)}, for several outputs. */
  public MultiEmulator loadInto(MultiEmulator emulator) {
    return (MultiEmulator) loadInto((Predictor) emulator);
  }

  /** As {@link #loadInto(Emulator)}, for any number of outputs. */
  public Predictor loadInto(Predictor emulator) {
    return content.loadInto(emulator);
  }
}
