package dev.selvage.internal.definition;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;

/** All that is needed to make an emulator's class again, or a variation on it. */
public record Blueprint(Structure structure, Functions functions, String packageName) {
  /** What the training of every emulator of ours also is. */
  public interface Holder {
    Blueprint blueprint();
  }

  public static Blueprint of(Predictor emulator) {
    if (emulator.training() instanceof Holder holder) {
      return holder.blueprint();
    }
    throw foreign(emulator);
  }

  public static EmulatorException foreign(Predictor emulator) {
    return new EmulatorException(
        emulator.getClass().getName()
            + " is not an emulator that Selvage made; pass a generated class, or a trained copy of one");
  }

  public Blueprint with(Structure other) {
    return new Blueprint(other, functions, packageName);
  }
}
