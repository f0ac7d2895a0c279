package dev.selvage.spi;

import static dev.selvage.spi.GeneratedPredictor.TILE;

import dev.selvage.internal.definition.Functions;
import dev.selvage.support.Parallel;
import org.jspecify.annotations.Nullable;

/** Takes a generated class through ranges of a batch, a tile of points at a time. */
final class TileDriver {
  private static final int PARALLEL_CHUNK = 64 * TILE;

  private final GeneratedPredictor emulator;

  TileDriver(GeneratedPredictor emulator) {
    this.emulator = emulator;
  }

  void share(int count, int threads, Parallel.Worker work) {
    emulator.inside.share(count, PARALLEL_CHUNK, threads, work, () -> (from, to) -> {});
  }

  void predict(double[][] points, int from, int to, double[] means, double @Nullable [] variances) {
    if (emulator.inside.asksInBatches()) {
      asking(from, to, (start, end) -> predictTiles(points, start, end, means, variances));
    } else {
      predictTiles(points, from, to, means, variances);
    }
  }

  void asking(int from, int to, Functions.Work work) {
    emulator
        .inside
        .functions()
        .batcher()
        .ifPresentOrElse(batcher -> batcher.run(from, to, work), () -> work.run(from, to));
  }

  private void predictTiles(
      double[][] points, int from, int to, double[] means, double @Nullable [] variances) {
    for (int start = from; start < to; start += TILE) {
      int count = Math.min(TILE, to - start);
      if (!tileSucceeds(points, start, count, means, variances)) {
        pointByPoint(points, start, count, means, variances);
      }
    }
    emulator.scratch.get().giveBackColumns();
    double missing = emulator.inside.missingRoughness();
    int outputs = emulator.inside.metric().outputs;
    for (int at = from * outputs; variances != null && missing > 1 && at < to * outputs; at++) {
      variances[at] *= missing;
    }
  }

  private boolean tileSucceeds(
      double[][] points, int from, int count, double[] means, double @Nullable [] variances) {
    try {
      return variances == null
          ? emulator.meanTile(points, from, count, means)
          : emulator.predictTile(points, from, count, means, variances);
    } catch (RuntimeException e) {
      // Point by point, the failure comes again with its function and point named.
      return false;
    }
  }

  private void pointByPoint(
      double[][] points, int from, int count, double[] means, double @Nullable [] variances) {
    int outputs = emulator.inside.metric().outputs;
    double[] result =
        variances == null ? emulator.scratch.get().means : emulator.scratch.get().result;
    for (int point = from; point < from + count; point++) {
      if (variances == null) {
        emulator.means(points[point], result);
        System.arraycopy(result, 0, means, point * outputs, outputs);
      } else {
        emulator.predict(points[point], result);
        unpack(result, point, means, variances);
      }
    }
  }

  /** Copies one point's mean and variance of each output into a batch. */
  static void unpack(double[] result, int point, double[] means, double @Nullable [] variances) {
    int outputs = result.length / 2;
    for (int output = 0; output < outputs; output++) {
      means[point * outputs + output] = result[2 * output];
      if (variances != null) {
        variances[point * outputs + output] = result[2 * output + 1];
      }
    }
  }
}
