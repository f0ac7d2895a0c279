package dev.selvage.analysis;

import static java.util.stream.Collectors.joining;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** An emulator's predictions beside results that it was not given. */
public final class Validation {
  private final Predictor emulator;
  private final String method;
  private final List<Diagnostics> outputs;

  private Validation(
      Predictor emulator, String method, Runs runs, double[] means, double[] variances) {
    this.emulator = emulator;
    this.method = method;
    int count = emulator.definition().outputs().size();
    double[][] truths = runs.outputs();
    List<Diagnostics> found = new ArrayList<>();
    for (int output = 0; output < count; output++) {
      List<Comparison> comparisons = new ArrayList<>();
      for (int run = 0; run < runs.size(); run++) {
        int at = run * count + output;
        if (!Double.isNaN(means[at])) {
          comparisons.add(
              new Comparison(
                  emulator,
                  output,
                  runs.label(run),
                  truths[run][output],
                  means[at],
                  variances[at]));
        }
      }
      found.add(new Diagnostics(emulator.definition().outputs().get(output).name(), comparisons));
    }
    outputs = List.copyOf(found);
  }

  /**
   * Predicts each of an emulator's runs from the others, in closed form, at the same
   * hyperparameters.
   */
  public static Validation leaveOneOut(Predictor trained) {
    Runs runs = trained.training().runs();
    if (runs.size() == 0) {
      throw new EmulatorException(
          "there are no runs to leave out; give runs to train on, or test runs");
    }
    RunSystem system = new RunSystem(trained);
    // A result that training set aside stays NaN and is not counted: it would flatter the errors.
    double[] means = new double[runs.size() * system.outputs];
    Arrays.fill(means, Double.NaN);
    double[] variances = new double[means.length];
    DMatrixRMaj precision = system.rows == 0 ? new DMatrixRMaj(0, 0) : system.precision(trained);
    DMatrixRMaj weights =
        CommonOps_DDRM.mult(precision, system.residuals(trained.untrained()), null);
    for (int first = 0, end = 0; first < system.rows; first = end) {
      while (end < system.rows && system.runOf(end) == system.runOf(first)) {
        end++;
      }
      // Given the rest, a run's rows have the inverse of their block of K⁻¹ as covariance.
      DMatrixRMaj covariance = CommonOps_DDRM.extract(precision, first, end, first, end);
      CommonOps_DDRM.invert(covariance);
      DMatrixRMaj errors =
          CommonOps_DDRM.mult(
              covariance, CommonOps_DDRM.extract(weights, first, end, 0, system.columns), null);
      for (int row = 0; row < end - first; row++) {
        for (int column = 0; column < system.columns; column++) {
          int output = system.outputOf(first + row, column);
          int at = system.runOf(first) * system.outputs + output;
          means[at] = system.results[system.runOf(first)][output] - errors.get(row, column);
          variances[at] =
              covariance.get(row, row) * system.varianceScale(trained.hyperparameters(), output);
        }
      }
    }
    return new Validation(
        trained, "Leave-one-out on " + runs.size() + " runs", runs, means, variances);
  }

  /** Predicts test runs. */
  public static Validation against(Predictor emulator, Runs tests) {
    if (tests.size() == 0) {
      throw new EmulatorException("there are no test runs; give at least one");
    }
    Hyperparameters given = emulator.hyperparameters();
    double[][] truths = tests.outputs();
    for (int run = 0; run < truths.length; run++) {
      if (truths[run].length != given.outputs()
          || !Arrays.stream(truths[run]).allMatch(Double::isFinite)) {
        throw new EmulatorException(
            tests.label(run)
                + ": the outputs are "
                + Arrays.toString(truths[run])
                + "; give "
                + given.outputs()
                + " finite numbers");
      }
    }
    Predictions predicted = new Predictions(emulator, tests.inputs());
    Arrays.setAll(
        predicted.variances,
        at -> predicted.variances[at] + given.nugget() * given.variance(at % given.outputs()));
    String method =
        tests.size() + " test runs, after training on " + emulator.training().runs().size();
    return new Validation(emulator, method, tests, predicted.means, predicted.variances);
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
    new ValidationReport(emulator, without).page(method, outputs).write(file);
  }

  /** Returns the diagnostics as text. */
  @Override
  public String toString() {
    return outputs.stream().map(Diagnostics::toString).collect(joining("\n", method + "\n\n", ""));
  }
}
