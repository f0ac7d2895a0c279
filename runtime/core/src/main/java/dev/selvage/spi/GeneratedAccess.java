package dev.selvage.spi;

import dev.selvage.internal.covariance.Extension;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.covariance.TileProgram;
import dev.selvage.internal.definition.Diagnosis;
import dev.selvage.internal.definition.Functions;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Moments;
import org.jspecify.annotations.Nullable;

/** Opens a generated class's protected methods to the runtime's other packages. */
record GeneratedAccess(
    GeneratedPredictor emulator,
    Layout layout,
    Metric metric,
    Slopes slopes,
    Diagnosis diagnosis,
    Extension extension)
    implements Generated {
  @Override
  public Functions functions() {
    Functions own = emulator::knownValue;
    return emulator.supplied().orElse(null) instanceof Functions source ? source.through(own) : own;
  }

  @Override
  public boolean asksInBatches() {
    return emulator.supplied().orElse(null) instanceof Functions source
        && source.batcher().isPresent();
  }

  @Override
  public double missingRoughness() {
    // Revision 1 knew no roughness.
    return layout.revision == 1 ? metric.noise.withRoughness : 1;
  }

  @Override
  public void gradient(Moments moments, double[] x, double[] result) {
    slopes.at(moments, x, result);
  }

  @Override
  public void gradient(Moments moments, double[][] points, int from, int to, double[] results) {
    slopes.over(moments, points, from, to, results);
  }

  @Override
  public void siteSlopes(double[] x, int output, double[] weights, double[] result) {
    slopes.source().siteSlopes(x, output, weights, result);
  }

  @Override
  public TileProgram program() {
    return layout.program(emulator::correlations);
  }

  @Override
  public void features(double[] x, int output, double[] features) {
    emulator.features(x, output, features);
  }

  @Override
  public void predict(
      double[][] points, int from, int to, double[] means, double @Nullable [] variances) {
    emulator.driver.predict(points, from, to, means, variances);
  }
}
