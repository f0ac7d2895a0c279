package dev.selvage.examples;

import dev.selvage.Scale;
import dev.selvage.annotation.EmulatorSpec;
import dev.selvage.annotation.Input;

/** The borehole's inputs, with no boundary. */
@EmulatorSpec(
    outputs = "flow",
    inputs = {
      @Input(name = "rw", min = 0.05, max = 0.15),
      @Input(name = "r", min = 100, max = 50_000, scale = Scale.LOG),
      @Input(name = "Tu", min = 63_070, max = 115_600),
      @Input(name = "Hu", min = 990, max = 1110),
      @Input(name = "Tl", min = 63.1, max = 116),
      @Input(name = "Hl", min = 700, max = 820),
      @Input(name = "L", min = 1120, max = 1680),
      @Input(name = "Kw", min = 9855, max = 12_045)
    })
public interface BoreholePrior {}
