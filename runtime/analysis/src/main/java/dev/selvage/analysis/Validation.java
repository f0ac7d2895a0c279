package dev.selvage.analysis;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.model.Json;
import dev.selvage.analysis.internal.report.ValidationReport;
import dev.selvage.analysis.internal.validation.LeaveOut;
import dev.selvage.analysis.internal.validation.Scores;
import dev.selvage.analysis.internal.validation.TestRuns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** An emulator's predictions beside results that it was not given. */
public final class Validation {
  private final Predictor emulator;
  private final Scores scores;
  private final List<Diagnostics> outputs;

  private Validation(Predictor emulator, Scores scores) {
    this.emulator = emulator;
    this.scores = scores;
    outputs = scores.outputs().stream().map(Diagnostics::new).toList();
  }

  /**
   * Predicts each of an emulator's runs from the others, in closed form, at the same
   * hyperparameters. Runs at one point are left out together, and so are the rows of a family, such
   * as one run at many times.
   */
  public static Validation leaveOneOut(Predictor trained) {
    return new Validation(trained, LeaveOut.of(trained));
  }

  /** Predicts test runs. */
  public static Validation against(Predictor emulator, Runs tests) {
    return new Validation(emulator, TestRuns.of(emulator, tests));
  }

  /** Returns the diagnostics of each output. */
  public List<Diagnostics> outputs() {
    return outputs;
  }

  /** Writes a self-contained HTML page, atomically. */
  public void writeReport(Path file) throws IOException {
    writeReport(file, Map.of());
  }

  /**
   * Writes the page, which then also shows what would be lost without each boundary.
   *
   * @param without by a boundary's name, the emulator generated from the same spec without it
   */
  public void writeReport(Path file, Map<String, ? extends Predictor> without) throws IOException {
    new ValidationReport(emulator, without).page(scores).write(file);
  }

  /** Returns the figures of every output as one JSON object. */
  public String toJson() {
    return Json.text(scores.json());
  }

  /**
   * Returns the diagnostics as text. Of many outputs, each has a line and the worst few have more.
   */
  @Override
  public String toString() {
    return scores.toString();
  }
}
