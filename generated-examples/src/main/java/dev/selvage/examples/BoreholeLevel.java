package dev.selvage.examples;

import dev.selvage.annotation.Boundary;
import dev.selvage.annotation.EmulatorSpec;

/** The borehole with its one oblique boundary. */
@EmulatorSpec
public interface BoreholeLevel extends BoreholePrior {
  /** Nothing flows between level heads. */
  @Boundary("Hu = Hl")
  default double level() {
    return 0;
  }
}
