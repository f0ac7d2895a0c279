package dev.selvage.analysis.internal.subset;

import dev.selvage.analysis.internal.matching.Waves;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Some of the waves. Taking the waves in turn spares the later ones at most levels, and keeps each
 * within the region that it was made for.
 *
 * @param passed how many waves hold at the cut-off
 * @param end how many take part; those after the passed ones hold at the falling limit
 */
public record WaveStage(Waves test, int passed, int end) implements Stage {
  static Stage first(Waves test) {
    return new WaveStage(test, 0, 1);
  }

  public static Stage whole(Waves test) {
    return new WaveStage(test, 0, test.count());
  }

  @Override
  public Optional<Stage> next() {
    return end == test.count() ? Optional.empty() : Optional.of(new WaveStage(test, end, end + 1));
  }

  @Override
  public double[] screen(double[][] points, double limit) {
    return test.screen(
        points,
        IntStream.range(0, end).mapToDouble(wave -> wave < passed ? test.cutoff : limit).toArray());
  }
}
