package dev.selvage.benchmarks;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.examples.ArabidopsisEmulator;
import dev.selvage.examples.ArabidopsisKL;
import dev.selvage.examples.ToyEmulator;
import dev.selvage.spi.Numerics;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** Mean and variance with no runs. Every method fills the same arrays from the same points. */
@OperationsPerInvocation(BoundariesOnly.POINTS)
public class BoundariesOnly extends Timed {
  static final int POINTS = 10_000;

  private final double[] result = new double[2];
  private final double[] means = new double[POINTS];
  private final double[] variances = new double[POINTS];
  private final ToyEmulator toy = new ToyEmulator();
  private final ArabidopsisEmulator arabidopsis = new ArabidopsisEmulator();
  private final Predictor planes = Shapes.planes(6, 6, "gaussian", 1);
  private final double[][] toyPoints = Shapes.points(toy, POINTS, 1);
  private final double[][] arabidopsisPoints = Shapes.points(arabidopsis, POINTS, 1);
  private final double[][] planesPoints = Shapes.points(planes, POINTS, 1);
  private final RecursiveEvaluator arabidopsisEvaluator = arabidopsisEvaluator();
  private final RecursiveEvaluator planesEvaluator =
      new RecursiveEvaluator(
          planes,
          planes.definition().boundaries(),
          Collections.nCopies(6, x -> Math.sin(x[0] + x[1] + x[2] + x[3] + x[4] + x[5])));

  /** With L first, it is the function at their meeting, and it is the cheaper. */
  private RecursiveEvaluator arabidopsisEvaluator() {
    ArabidopsisKL known = new ArabidopsisKL() {};
    List<Definition.Boundary> boundaries = arabidopsis.definition().boundaries();
    return new RecursiveEvaluator(
        arabidopsis,
        List.of(boundaries.get(1), boundaries.get(0)),
        List.of(x -> known.l(x[19], x[21]), x -> onK(x[2], x[6], x[19], x[20], x[21], x[28])));
  }

  /** On the same fast exprel as the generated class has, so that only the evaluation differs. */
  private static double onK(double k2, double k3, double k12, double k12a, double k13, double k19) {
    double decay = Math.exp(-2 * k13);
    double slow = 2 * (k13 - k19);
    double fast = slow - 2 * k3;
    double fromAuxin =
        k2 / k3 * Numerics.exprel(slow, Math.exp(slow))
            + (0.1 - k2 / k3) * Numerics.exprel(fast, Math.exp(fast));
    return Math.log(0.1 * decay + k12 / k13 * (1 - decay) + 0.2 * k12a * decay * fromAuxin);
  }

  @Setup
  public void check() {
    requireSame(toyPoints, toy::predict, HandWrittenToy::predict);
    requireSame(arabidopsisPoints, arabidopsis::predict, arabidopsisEvaluator::predict);
    requireSame(planesPoints, planes::predict, planesEvaluator::predict);
  }

  @Benchmark
  public void toy() {
    each(toyPoints, toy::predict);
  }

  @Benchmark
  public void toyByHand() {
    each(toyPoints, HandWrittenToy::predict);
  }

  @Benchmark
  public void toyBatch() {
    toy.predict(toyPoints, means, variances);
  }

  @Benchmark
  public void arabidopsis() {
    each(arabidopsisPoints, arabidopsis::predict);
  }

  @Benchmark
  public void arabidopsisRecursive() {
    each(arabidopsisPoints, arabidopsisEvaluator::predict);
  }

  @Benchmark
  public void arabidopsisBatch() {
    arabidopsis.predict(arabidopsisPoints, means, variances);
  }

  @Benchmark
  public void planes() {
    each(planesPoints, planes::predict);
  }

  @Benchmark
  public void planesRecursive() {
    each(planesPoints, planesEvaluator::predict);
  }

  @Benchmark
  public void planesBatch() {
    planes.predict(planesPoints, means, variances);
  }

  private void each(double[][] points, BiConsumer<double[], double[]> predictor) {
    for (int i = 0; i < points.length; i++) {
      predictor.accept(points[i], result);
      means[i] = result[0];
      variances[i] = result[1];
    }
  }
}
