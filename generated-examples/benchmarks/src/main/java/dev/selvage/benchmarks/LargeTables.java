package dev.selvage.benchmarks;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulator with its emulator, for tables of any size. */
record LargeTables(Predictor emulator, ToDoubleFunction<double[]> simulator, int times) {
  /** The reach of an arm of four segments. */
  static LargeTables robotArm() {
    return new LargeTables(
        onACube(8, ""),
        x -> {
          double angle = 0;
          double across = 0;
          double up = 0;
          for (int segment = 0; segment < 4; segment++) {
            angle += 2 * Math.PI * x[segment];
            across += x[4 + segment] * Math.cos(angle);
            up += x[4 + segment] * Math.sin(angle);
          }
          return Math.hypot(across, up);
        },
        0);
  }

  /** Logistic growth with decay, at 200 times, from a known start. */
  static LargeTables series() {
    return new LargeTables(
        onACube(4, "{at: {x3: 0}, value: 0.05}"),
        x -> {
          double size = 1 + 2 * x[1];
          double time = 9 * x[3];
          return 0.05
              * size
              * Math.exp(-0.15 * x[2] * time)
              / (0.05 + (size - 0.05) * Math.exp(-(0.5 + 1.5 * x[0]) * time));
        },
        200);
  }

  private static Predictor onACube(int inputs, String boundary) {
    return Shapes.compile(
        "{name: Many, inputs: %s, boundaries: [%s]}"
            .formatted(
                IntStream.range(0, inputs)
                    .mapToObj(k -> "{name: x" + k + ", range: [0, 1]}")
                    .toList(),
                boundary));
  }

  /** Returns random points, each at so many values of the last input, or with 0 at a random one. */
  double[][] points(int rows, int each, long seed) {
    double[][] points = Shapes.points(emulator, rows, seed);
    for (int row = 0; each > 0 && row < rows; row++) {
      points[row] = points[row - row % each].clone();
      points[row][points[row].length - 1] = (row % each + 1.0) / each;
    }
    return points;
  }

  Runs runs(int rows) {
    double[][] points = points(rows, times, 2);
    return Runs.of(points, Stream.of(points).mapToDouble(simulator).toArray());
  }
}
