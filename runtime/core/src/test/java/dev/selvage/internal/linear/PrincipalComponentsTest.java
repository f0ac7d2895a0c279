package dev.selvage.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PrincipalComponentsTest {
  @Test
  void theScoresAreThoseThatTheRowsWereBuiltFrom() {
    double[] weak = {0.5, -0.5, 0.5, -0.5};
    double[] strong = {0.5, 0.5, -0.5, -0.5};
    for (int columns : new int[] {2, 7}) {
      double[][] rows =
          Dense.matrix(4, columns, (i, j) -> 100 + j + (j == 0 ? weak[i] : 9 * strong[i]));

      double[][] scores = PrincipalComponents.scores(rows, 2);

      assertThat(Math.abs(Dense.dot(scores[0], strong))).isCloseTo(1, within(1e-12));
      assertThat(Math.abs(Dense.dot(scores[1], weak))).isCloseTo(1, within(1e-12));
    }
  }
}
