package dev.selvage.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Hyperparameters;
import dev.selvage.Kernel;
import dev.selvage.Scale;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
  private static Hyperparameters twoByTwo() {
    LayoutBuilder layout = Layout.builder("Pair", Layout.REVISION);
    layout.input("dose", 0, 1, Scale.RAW, Kernel.GAUSSIAN, 1);
    layout.input("time", 1, 9, Scale.LOG, Kernel.MATERN52, 2);
    layout.output("a", 0, 1, 0);
    layout.output("b", 0, 0, 1);
    return layout.build().hyperparameters();
  }

  @Test
  void aRuntimeTooOldForTheClassSaysSo() {
    assertThatThrownBy(() -> Layout.builder("Toy", Layout.REVISION + 1))
        .hasMessageContainingAll("ToyEmulator", "too old", "selvage-runtime");
  }

  @Test
  void badHyperparametersAreNamed() {
    Hyperparameters given = twoByTwo();
    assertThatThrownBy(() -> given.withTheta(1, -2)).hasMessageContaining("theta of time is -2");
    assertThatThrownBy(() -> given.withTheta(Double.NaN, 1)).hasMessageContaining("theta of dose");
    assertThatThrownBy(() -> given.withTheta(1, 2, 3))
        .hasMessageContaining("give 2, one for each input");
    assertThatThrownBy(() -> given.withMean(0, Double.NaN)).hasMessageContaining("prior mean of b");
    assertThatThrownBy(() -> given.withNugget(-1)).hasMessageContaining("nugget");
    assertThatThrownBy(() -> given.withVariance(2)).hasMessageContaining("one for each output");
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.4", "1, 1", "2, 2", "NaN, NaN"})
  void aMatrixThatIsNotSymmetricPositiveDefiniteIsRefused(double upper, double lower) {
    assertThatThrownBy(() -> twoByTwo().withVariance(new double[][] {{1, upper}, {lower, 1}}))
        .hasMessageContaining("not symmetric positive definite");
  }

  @Test
  void hyperparametersCopyWhatTheyKeep() {
    double[] theta = {3, 4};
    Hyperparameters changed = twoByTwo().withTheta(theta);
    theta[0] = 9;
    changed.theta()[1] = 9;
    assertThat(changed.theta()).containsExactly(3, 4);
  }

  @ParameterizedTest
  @CsvSource({"RAW, 50.5", "LINEAR, 50.5", "SQRT, 30.25", "LOG, 10"})
  void theMiddleOfARangeDependsOnItsScale(Scale scale, double middle) {
    Axis axis = new Interval("x", 1, 100, scale, Kernel.GAUSSIAN);
    assertThat(axis.valueAt(0.5)).isCloseTo(middle, within(1e-13));
    assertThat(axis.fractionOf(middle)).isCloseTo(0.5, within(1e-15));
  }
}
