package dev.selvage.analysis;

import dev.selvage.Predictor;
import dev.selvage.analysis.internal.report.SensitivityReport;
import dev.selvage.analysis.internal.sensitivity.Indices;
import dev.selvage.analysis.internal.sensitivity.SensitivityAnalysis;
import dev.selvage.support.Figures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Which inputs move each output's mean, with each input drawn from its distribution, or else evenly
 * on its scale: Sobol indices, and the spread of the mean. Outputs and inputs are numbered as in
 * the spec.
 */
public final class Sensitivity {
  private final SensitivityAnalysis study;

  private Sensitivity(SensitivityAnalysis study) {
    this.study = study;
  }

  /** Works the analysis. The threads do not change the result. */
  public static Sensitivity of(Predictor emulator, long seed, int threads, Progress progress) {
    return new Sensitivity(new SensitivityAnalysis(emulator, seed, threads, progress::report));
  }

  /**
   * An input's shares of the variance of an output's mean, with their standard errors.
   *
   * @param first the share that it explains alone
   * @param total the share that it has any part in
   */
  public record Index(double first, double total, double firstError, double totalError) {}

  /** Returns an input's indices. */
  public Index index(int output, int input) {
    Indices.Estimate first = study.indices.first(output, input);
    Indices.Estimate total = study.indices.total(output, input);
    return new Index(first.value(), total.value(), first.error(), total.error());
  }

  /** Returns the average of an output's mean. */
  public double mean(int output) {
    return study.indices.mean(output);
  }

  /** Returns the standard deviation of an output's mean. */
  public double standardDeviation(int output) {
    return Math.sqrt(study.indices.variance(output));
  }

  /** Returns a quantile of an output's mean. */
  public double quantile(int output, double probability) {
    return study.quantile(output, probability);
  }

  /**
   * Returns a sentence for each output whose indices cannot be trusted, because the emulator's own
   * variance is too large, and one if the spec has constraints.
   */
  public List<String> warnings() {
    return study.warnings();
  }

  /**
   * Writes a self-contained HTML page with the indices and each input's main effect, atomically.
   */
  public void writeReport(Path file) throws IOException {
    new SensitivityReport(study).page().write(file);
  }

  /** Returns all the figures as one JSON object. */
  public String toJson() {
    return study.json();
  }

  /** Returns a table of each output's mean, standard deviation and quantiles. */
  @Override
  public String toString() {
    return study.inputs() + "\n\n" + Figures.table(SensitivityAnalysis.HEADER, study.rows());
  }
}
