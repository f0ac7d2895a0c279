package com.example;

import dev.selvage.Emulator;
import dev.selvage.Runs;
import dev.selvage.analysis.Fit;
import dev.selvage.engine.Emulators;
import java.util.Arrays;
import java.util.stream.IntStream;

public final class Main {
  private static final String SPEC =
      """
      name: Wave
      inputs: [{name: x, range: [0, 1]}]
      boundaries: [{name: Start, at: {x: 0}, value: 0}]
      """;

  private Main() {}

  public static void main(String[] arguments) {
    double[][] inputs =
        IntStream.rangeClosed(1, 8).mapToObj(i -> new double[] {i / 8.0}).toArray(double[][]::new);
    Runs runs =
        Runs.of(inputs, Arrays.stream(inputs).mapToDouble(x -> Math.sin(5 * x[0])).toArray());
    Emulator fitted = (Emulator) new Fit().auto().run(Emulators.parse(SPEC), runs).emulator();
    System.out.println(fitted.mean(new double[] {0.3}));
  }
}
