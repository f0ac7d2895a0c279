package com.example;

import dev.selvage.annotation.EmulatorSpec;
import dev.selvage.annotation.Input;

public final class Main {
  @EmulatorSpec(inputs = @Input(name = "x", min = 0, max = 1))
  interface Line {}

  private Main() {}

  public static void main(String[] arguments) {
    double[] means = new double[2];
    new PairEmulator(x -> new double[] {x, 2 * x}).mean(new double[] {3, 0}, means);
    double trained =
        new LineEmulator().train(new double[][] {{0.5}}, new double[] {1}).mean(new double[] {0.5});
    System.out.println(means[1] + trained);
  }
}
