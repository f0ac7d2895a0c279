package dev.selvage.benchmarks;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import dev.selvage.Runs;
import dev.selvage.examples.ArabidopsisEmulator;
import dev.selvage.examples.ArabidopsisKL;
import dev.selvage.examples.ArabidopsisModel;
import dev.selvage.examples.ArabidopsisPriorEmulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/**
 * Training on 200 runs and predicting 100 points, against the paper's recipe for packages that know
 * no boundaries: add every projection of the runs and the points as a run.
 */
public class BlackBox extends Timed {
  private final Emulator withBoundaries = new ArabidopsisEmulator();
  private final Emulator plain = new ArabidopsisPriorEmulator();
  private final ArabidopsisKL known = new ArabidopsisKL() {};
  private final Runs runs = ArabidopsisModel.run(Shapes.points(plain, 200, 2));
  private final double[][] points = Shapes.points(plain, 100, 1);
  private final double[] means = new double[100];
  private final double[] variances = new double[100];

  @Setup
  public void check() {
    requireSame(points, absorbed()::predict, projected()::predict);
  }

  @Benchmark
  public Emulator absorbed() {
    return predicting(withBoundaries.train(runs));
  }

  @Benchmark
  public Emulator projected() {
    List<Definition.Boundary> boundaries = withBoundaries.definition().boundaries();
    List<double[]> added = new ArrayList<>();
    for (double[] x : Stream.concat(Arrays.stream(runs.inputs()), Arrays.stream(points)).toList()) {
      double[] onK = onto(boundaries.get(0), x);
      added.addAll(List.of(onK, onto(boundaries.get(1), x), onto(boundaries.get(1), onK)));
    }
    double[] values =
        added.stream()
            .mapToDouble(
                x ->
                    x[20] == 0
                        ? known.l(x[19], x[21])
                        : known.k(x[2], x[6], x[19], x[20], x[21], x[28]))
            .toArray();
    return predicting(plain.train(runs.plus(Runs.of(added.toArray(double[][]::new), values))));
  }

  private Emulator predicting(Emulator trained) {
    trained.predict(points, means, variances);
    return trained;
  }

  private static double[] onto(Definition.Boundary boundary, double[] x) {
    double[] projected = x.clone();
    boundary.pins().forEach((input, value) -> projected[input] = value);
    return projected;
  }
}
