package com.example;

import dev.selvage.Emulator;

public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    double[][] inputs = {{1, 0.3, 2}, {-2, -0.5, 4}};
    double[] outputs = {0.2587, -0.4984};
    Emulator emulator = new ToyEmulator().train(inputs, outputs);
    double[] x = {1, 0.3, 2};
    System.out.println(emulator.mean(x) + " " + emulator.variance(x));
  }
}
