package com.example;

import dev.selvage.Emulator;
import dev.selvage.Selvage;
import dev.selvage.analysis.SavedModel;
import dev.selvage.analysis.Validation;
import dev.selvage.annotation.EmulatorSpec;
import dev.selvage.annotation.Input;
import java.io.IOException;
import java.nio.file.Path;

public final class Main {
  @EmulatorSpec(inputs = @Input(name = "x", min = 0, max = 1))
  interface Line {}

  private Main() {}

  public static void main(String[] arguments) throws IOException {
    double[] means = new double[2];
    new PairEmulator(x -> new double[] {x, 2 * x}).mean(new double[] {3, 0}, means);
    Emulator trained = new LineEmulator().train(new double[][] {{0.5}, {0.9}}, new double[] {1, 2});
    SavedModel.save(trained, Path.of("model.json"));
    Emulator loaded = SavedModel.read(Path.of("model.json")).loadInto(new LineEmulator());
    Validation.leaveOneOut(loaded).writeReport(Path.of(arguments[0]));
    System.out.println(means[1] + loaded.mean(new double[] {0.5}) + " " + Selvage.activePath());
  }
}
