package dev.selvage.analysis.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BfgsTest {
  private static final Coordinate FREE = Coordinate.shape(2);

  /** Rosenbrock's valley, which is lowest at (1, 1). */
  private static Optional<Posterior.Value> valley(double[] p, double offset) {
    double bend = p[1] - p[0] * p[0];
    return Optional.of(
        new Posterior.Value(
            p,
            offset + 100 * bend * bend + Math.pow(1 - p[0], 2),
            () -> new double[] {-400 * bend * p[0] - 2 * (1 - p[0]), 200 * bend}));
  }

  private static Mode climb(Coordinate first, Function<double[], Optional<Posterior.Value>> cost) {
    return new Bfgs(List.of(first, FREE), cost, 1e-8)
        .from(new double[] {-1.2, 1}, null)
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1e6, 1e6})
  void aConstantInTheCostDoesNotStopTheSearchEarly(double offset) {
    Mode peak = climb(FREE, p -> valley(p, offset));

    assertThat(peak.point()).containsExactly(new double[] {1, 1}, within(1e-3));
    assertThat(peak.converged()).isTrue();
  }

  @Test
  void aBoundHoldsOneCoordinateWhileTheOtherSettles() {
    Mode peak =
        climb(
            new Coordinate(Coordinate.Kind.SHAPE, List.of(), false, 0, 2, -2, 0.5),
            p -> valley(p, 0));

    assertThat(peak.point()).containsExactly(new double[] {0.5, 0.25}, within(1e-4));
    assertThat(peak.converged()).isTrue();
  }

  @Test
  void aFirstStepOntoAnInfeasiblePointIsShortened() {
    List<double[]> refused = new ArrayList<>();
    Mode peak = climb(FREE, p -> p[1] > 1.3 && refused.add(p) ? Optional.empty() : valley(p, 0));

    assertThat(refused).isNotEmpty();
    assertThat(peak.point()).containsExactly(new double[] {1, 1}, within(1e-3));
  }

  @Test
  void aSearchThatIsWalledInSaysSo() {
    assertThat(climb(FREE, p -> p[0] > -1.2 ? Optional.empty() : valley(p, 0)).converged())
        .isFalse();
  }
}
