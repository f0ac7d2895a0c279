package dev.selvage.examples;

import dev.selvage.Scale;
import dev.selvage.annotation.EmulatorSpec;
import dev.selvage.annotation.Input;

/**
 * The Arabidopsis emulator with no boundary. {@link ArabidopsisK} and {@link ArabidopsisKL} add
 * them.
 */
@EmulatorSpec(
    outputs = "logET",
    mean = -1.46,
    variance = 0.68846,
    scale = Scale.SQRT,
    theta = 3,
    inputs = {
      @Input(
          name = {"k1", "k1a"},
          min = 0.1,
          max = 4),
      @Input(name = "k2", min = 0.02, max = 0.8),
      @Input(name = "k2a", min = 0.28, max = 11.2),
      @Input(name = "k2b", min = 0.1, max = 4),
      @Input(name = "k2c", min = 0.001, max = 0.04),
      @Input(name = "k3", min = 0.2, max = 8),
      @Input(name = "k3a", min = 0.045, max = 1.8),
      @Input(name = "k3auxin", min = 1, max = 40),
      @Input(
          name = {"k4", "k5"},
          min = 0.1,
          max = 4),
      @Input(name = "k6", min = 0.03, max = 1.2),
      @Input(name = "k6a", min = 0.02, max = 0.8),
      @Input(name = "k7", min = 0.1, max = 4),
      @Input(
          name = {"k8", "k9"},
          min = 0.1,
          max = 1),
      @Input(name = "k10", min = 0.00003, max = 0.0012),
      @Input(
          name = {"k10a", "k11"},
          min = 0.5,
          max = 20),
      @Input(
          name = {"k12", "k12a"},
          min = 0.01,
          max = 0.4),
      @Input(name = "k13", min = 0.1, max = 1),
      @Input(name = "k14", min = 0.3, max = 12),
      @Input(name = "k15", min = 0.0085, max = 0.34),
      @Input(name = "k16a", min = 0.1, max = 4),
      @Input(
          name = {"k17", "k18"},
          min = 0.01,
          max = 0.4),
      @Input(
          name = {"k18a", "k19"},
          min = 0.1,
          max = 4),
      @Input(name = "k20a", min = 0.08, max = 3.2),
      @Input(name = "k20b", min = 0.1, max = 4),
      @Input(name = "k20c", min = 0.03, max = 1.2),
      @Input(name = "k1v21", min = 0.1, max = 4),
      @Input(name = "k22a", min = 0.1, max = 1),
      @Input(name = "k1v23", min = 0.075, max = 3),
      @Input(name = "k1v24", min = 1, max = 40),
      @Input(
          name = {"k25a", "k25b"},
          min = 0.1,
          max = 4),
    })
public interface ArabidopsisPrior {}
