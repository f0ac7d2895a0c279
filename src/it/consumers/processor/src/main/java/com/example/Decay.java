package com.example;

import dev.selvage.annotation.Boundary;
import dev.selvage.annotation.EmulatorSpec;
import dev.selvage.annotation.Input;

@EmulatorSpec(
    theta = 1,
    inputs =
        @Input(
            name = {"rate", "time"},
            min = 0,
            max = 2))
interface Decay {
  @Boundary("time = 0")
  default double start() {
    return 1;
  }

  @Boundary("rate = 1")
  double unitRate(double time); // abstract: the constructor takes it
}
