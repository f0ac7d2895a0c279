package dev.selvage.analysis.internal.region;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.linear.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The least implausibility that can be found in each cell of a grid on two inputs, as the other
 * inputs vary.
 */
public final class Profile {
  private static final int STEPS = 120;

  private final Waves test;
  private final List<Definition.Input> inputs;
  private final List<double[]> known;
  private final double[] measures;

  /** The search starts from some points, such as survivors and random candidates. */
  public Profile(Waves test, List<double[]> known) {
    this.test = test;
    this.known = known;
    inputs = test.definition.inputs();
    measures = test.at(known.toArray(double[][]::new));
  }

  /**
   * Returns the least in each cell, or NaN where no point could be tested.
   *
   * @param cellOf the number of a point's cell, or −1 outside the grid
   * @param within moves a point into a numbered cell, if it is not there
   */
  public double[] least(
      int cells, ToIntFunction<double[]> cellOf, ObjIntConsumer<double[]> within) {
    double[] least = DoubleStream.generate(() -> Double.NaN).limit(cells).toArray();
    double[][] best = new double[cells][];
    for (int k = 0; k < measures.length; k++) {
      int cell = cellOf.applyAsInt(known.get(k));
      if (cell >= 0 && !(least[cell] <= measures[k])) {
        least[cell] = measures[k];
        best[cell] = known.get(k);
      }
    }
    if (!test.asksSolver()) {
      double[] overall = known.get(Dense.largest(Dense.times(-1, measures)));
      Arrays.setAll(best, cell -> best[cell] == null ? overall : best[cell]);
      improve(best, least, within);
    }
    return least;
  }

  /** Each cell tries random steps of every size, and the points of other cells. */
  private void improve(double[][] best, double[] least, ObjIntConsumer<double[]> within) {
    SplittableRandom random = new SplittableRandom(1);
    for (int step = 0; step < STEPS; step++) {
      double[][] tried = new double[best.length][];
      for (int cell = 0; cell < best.length; cell++) {
        tried[cell] =
            step % 3 == 0
                ? best[Math.floorMod(cell + neighbour(random, best.length), best.length)].clone()
                : stepped(best[cell], random);
        within.accept(tried[cell], cell);
      }
      double[] found = Predictions.whereDefined(tried, 1, test::at);
      for (int cell = 0; cell < best.length; cell++) {
        if (found[cell] < least[cell] || Double.isNaN(least[cell])) {
          least[cell] = found[cell];
          best[cell] = tried[cell];
        }
      }
    }
  }

  private static int neighbour(SplittableRandom random, int cells) {
    return random.nextInt(-1, 2) + ((int) Math.sqrt(cells)) * random.nextInt(-1, 2);
  }

  private double[] stepped(double[] x, SplittableRandom random) {
    double reach = Math.scalb(1.0, -random.nextInt(1, 9));
    double share = random.nextBoolean() ? 1 : 3.0 / x.length;
    return IntStream.range(0, x.length)
        .mapToDouble(
            i ->
                random.nextDouble() >= share
                    ? x[i]
                    : inputs
                        .get(i)
                        .valueAt(
                            Math.max(
                                0,
                                Math.min(
                                    1,
                                    inputs.get(i).fractionOf(x[i])
                                        + reach * random.nextDouble(-1, 1)))))
        .toArray();
  }
}
