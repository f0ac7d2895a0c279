package dev.selvage.analysis;

import dev.selvage.Emulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.generator.Generator;
import dev.selvage.generator.InMemoryCompiler;
import dev.selvage.generator.yaml.SpecFile;
import dev.selvage.internal.linear.Dense;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small generated emulators, and runs of their simulators. */
public final class Models {
  static final String TOY_SPEC =
      """
      name: Toy
      inputs:
        - {name: x1, range: [-2*pi, 2*pi], theta: pi}
        - {name: x2, range: [-pi/4, pi/4], theta: pi/8}
        - {name: x3, range: [-2*pi, 2*pi], theta: pi}
      prior: {mean: 0, variance: 2}
      boundaries:
        - {name: K, at: {x2: 0, x3: 0}, value: sin(x1) + 1}
        - {name: L, at: {x2: 0, x3: -pi}, value: sin(x1) - 1}
        - {name: M, at: {x1: 0}, value: cos(x3)}
      """;

  private static final String PAIR_SPEC =
      """
      name: Pair
      outputs: [a, b]
      inputs:
        - {name: u, range: [0, 1], theta: 0.4, kernel: matern52}
        - {name: v, range: [0, 1], theta: 0.8, kernel: matern52}
      prior: {mean: {a: 1, b: -20}, variance: [[1, 8], [8, 100]]}
      boundaries:
        - {name: K, at: {u: 0}, value: %s}
      """;

  public static final Emulator TOY = (Emulator) of(TOY_SPEC);
  public static final Predictor SHARED = of(PAIR_SPEC.formatted("{a: 1 + v, b: -20 + 8*v}"));
  public static final Predictor PARTIAL = of(PAIR_SPEC.formatted("{a: 1 + v}"));

  /** Every kind of input, with a pinned level and a pinned angle. */
  public static final Predictor KINDS =
      of(
          """
      name: Kinds
      inputs:
        - {name: u, range: [0, 1], theta: 0.6}
        - {name: angle, range: [0, 360], periodic: true, kernel: matern52, theta: 100}
        - {name: soil, levels: [clay, sand, silt loam, peat], theta: 1.2}
        - {name: layers, range: [1, 4], integer: true, theta: 3}
      boundaries:
        - {at: {soil: peat, u: 0}, value: layers*cos(pi*angle/180)}
        - {at: {angle: 360}, value: layers + u}
      """);

  private Models() {}

  public static Predictor of(String spec) {
    return InMemoryCompiler.instantiate(Generator.source(SpecFile.parse("spec.yaml", spec)));
  }

  public static Stream<Predictor> all() {
    return Stream.of(TOY, SHARED, PARTIAL);
  }

  public static double[][] points(Predictor emulator, int count, long seed) {
    return new Candidates(emulator.definition(), seed).range(0, count);
  }

  public static Runs toyRuns(double[][] points) {
    return Runs.of(
        points,
        Arrays.stream(points)
            .mapToDouble(x -> Math.sin(x[0] / Math.exp(x[1])) + Math.cos(x[2]))
            .toArray());
  }

  /** Returns runs of a function drawn from the emulator's own beliefs. */
  public static Runs drawn(Predictor emulator, int count, long seed) {
    double[][] points = points(emulator, count, seed);
    double[] draw = Samples.draw(emulator, points, 1, seed)[0];
    int outputs = draw.length / count;
    return Runs.of(
        points,
        IntStream.range(0, count)
            .mapToObj(i -> Arrays.copyOfRange(draw, i * outputs, (i + 1) * outputs))
            .toArray(double[][]::new));
  }

  /**
   * Returns one to four noisy runs at each of so many points. With errors, every third run has
   * some.
   */
  public static Runs replicated(Predictor emulator, int count, boolean withErrors) {
    Runs drawn = drawn(emulator, count, 1);
    int[] sites =
        IntStream.range(0, 4 * count)
            .filter(k -> k / count <= k % count % 4)
            .map(k -> k % count)
            .toArray();
    SplittableRandom random = new SplittableRandom(2);
    int outputs = emulator.hyperparameters().outputs();
    return Runs.of(
            IntStream.of(sites).mapToObj(site -> drawn.inputs()[site]).toArray(double[][]::new),
            Dense.matrix(
                sites.length,
                outputs,
                (run, k) -> drawn.outputs()[sites[run]][k] + 0.1 * random.nextGaussian()))
        .withErrors(
            Dense.matrix(
                sites.length,
                outputs,
                (run, k) -> withErrors && run % 3 == 0 ? random.nextDouble() : 0));
  }

  public static Runs only(Runs runs, IntPredicate kept) {
    double[][] inputs = runs.inputs();
    double[][] outputs = runs.outputs();
    return Runs.of(
        IntStream.range(0, inputs.length)
            .filter(kept)
            .mapToObj(i -> inputs[i])
            .toArray(double[][]::new),
        IntStream.range(0, inputs.length)
            .filter(kept)
            .mapToObj(i -> outputs[i])
            .toArray(double[][]::new));
  }

  public static Runs runs(double[][] points, ToDoubleFunction<double[]> simulator) {
    return Runs.of(points, Arrays.stream(points).mapToDouble(simulator).toArray());
  }
}
