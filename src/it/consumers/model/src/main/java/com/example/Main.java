package com.example;

import dev.selvage.Emulator;

public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Emulator emulator = ToyEmulator.trained();
    double[] x = {1, 0.3, 2};
    System.out.println(emulator.mean(x) + " +- " + Math.sqrt(emulator.variance(x)));
  }
}
