package dev.selvage.spark;

import dev.selvage.Predictor;
import dev.selvage.analysis.internal.model.ModelFile;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringReader;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * A trained emulator as it travels: the text of its saved model. Each executor trains once from
 * that, for the runs are far smaller than their factor.
 */
final class Shipment implements Serializable {
  private static final long serialVersionUID = 2;

  private final String model;
  private transient @Nullable Predictor trained;

  Shipment(Predictor emulator) {
    model = ModelFile.text(emulator);
  }

  synchronized Predictor unpack(Recipe<? extends Predictor> constructor) {
    if (trained == null) {
      trained = read().loadInto(constructor.make());
    }
    return trained;
  }

  /**
   * Fails on the driver, and not in a task, if the constructor makes an emulator of another spec.
   */
  void requireSpecOf(Recipe<? extends Predictor> constructor) {
    read().withoutRuns(constructor.make());
  }

  private ModelFile read() {
    try {
      return ModelFile.read("the broadcast model", new StringReader(model));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
