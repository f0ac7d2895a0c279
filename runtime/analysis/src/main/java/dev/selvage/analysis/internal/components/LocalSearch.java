package dev.selvage.analysis.internal.components;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.SmallCholesky;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * One descent by Levenberg–Marquardt steps on what the misfits exceed. Unlike random steps, these
 * follow the narrow valleys that several observations leave.
 */
final class LocalSearch {
  /** The share of the cut-off that misfits are brought down to, so that the descent arrives. */
  private static final double AIM = 0.9;

  /** Each turn tries steps of up to these multiples of the reach. */
  private static final double[] LADDER = {2, 0.5, 0.125, 0.03125};

  private static final int MOST_TURNS = 60;
  private static final int MOST_MISFITS = 32;

  /** A difference is over this share of the last step. */
  private static final double DIFFERENCE = 1e-4;

  private static final double SHORTEST_DIFFERENCE = 1e-13;

  /** How near a search goes to the end of a range. Beside 0, the next number is too near. */
  private static final double MARGIN = 1e-12;

  private final double cutoff;
  private double[] place;
  private double[] misfits = {};
  private List<double[]> steps = List.of();

  /** Short at first, so that a search does not leap out of a narrow basin. */
  private double reach = 0.02;

  private double lastStep = reach;
  private int turns;

  LocalSearch(double[] place, double cutoff) {
    this.place = place;
    this.cutoff = cutoff;
  }

  double[] place() {
    return place;
  }

  boolean isOpen() {
    return turns < MOST_TURNS
        && !steps.isEmpty()
        && reach > SHORTEST_DIFFERENCE
        && DoubleStream.of(misfits).anyMatch(misfit -> Math.abs(misfit) > cutoff);
  }

  /** Returns the place moved a little along each input, and last the place itself. */
  List<double[]> neighbours() {
    return IntStream.rangeClosed(0, place.length)
        .mapToObj(
            input -> {
              double[] moved = place.clone();
              if (input < place.length) {
                moved[input] += difference(input);
              }
              return moved;
            })
        .toList();
  }

  /** Works out the steps to try, from the misfits at the {@link #neighbours}. */
  void learnSlopes(List<double[]> near) {
    misfits = near.get(place.length);
    int[] worst =
        IntStream.range(0, misfits.length)
            .filter(k -> excess(misfits[k]) != 0)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -Math.abs(misfits[k])))
            .limit(MOST_MISFITS)
            .mapToInt(Integer::intValue)
            .toArray();
    if (worst.length == 0) {
      steps = List.of();
      return;
    }
    double[] excesses = IntStream.of(worst).mapToDouble(k -> excess(misfits[k])).toArray();
    double[][] slopes =
        Dense.matrix(
            worst.length,
            place.length,
            (row, input) ->
                (near.get(input)[worst[row]] - misfits[worst[row]]) / difference(input));

    steps = dampedSteps(slopes, excesses);
  }

  List<double[]> steps() {
    return steps;
  }

  /** Moves, given the misfits at the {@link #steps}, or else shortens the reach. */
  void takeBestStep(List<double[]> there) {
    turns++;
    double[] gains = there.stream().mapToDouble(each -> loss(misfits) - loss(each)).toArray();
    if (DoubleStream.of(gains).noneMatch(gain -> gain > 0)) {
      reach *= LADDER[LADDER.length - 1] / 4;
      lastStep = Math.min(lastStep, reach);
      return;
    }
    int best = Dense.largest(gains);
    reach *= LADDER[best];
    lastStep = MathArrays.distance(place, steps.get(best));
    place = steps.get(best);
    misfits = there.get(best);
  }

  /** Returns the place after each of the ladder's steps, or none on a plateau or a cliff. */
  private List<double[]> dampedSteps(double[][] slopes, double[] excesses) {
    double steepness = MathArrays.safeNorm(Dense.combination(excesses, slopes));
    double[][] products =
        Dense.matrix(slopes.length, slopes.length, (i, j) -> Dense.dot(slopes[i], slopes[j]));
    return DoubleStream.of(LADDER)
        .map(multiple -> steepness / (multiple * reach))
        .mapToObj(
            damping ->
                SmallCholesky.of(
                    Dense.matrix(
                        slopes.length,
                        slopes.length,
                        (i, j) ->
                            i == j ? products[i][i] * (1 + 1e-12) + damping : products[i][j])))
        .flatMap(Optional::stream)
        .map(factor -> movedBack(Dense.combination(factor.solve(excesses), slopes)))
        .filter(moved -> DoubleStream.of(moved).allMatch(Double::isFinite))
        .toList();
  }

  private double[] movedBack(double[] step) {
    double[] moved = new double[place.length];
    Arrays.setAll(
        moved, input -> Math.max(MARGIN, Math.min(1 - MARGIN, place[input] - step[input])));
    return moved;
  }

  private double difference(int input) {
    return Math.copySign(Math.max(SHORTEST_DIFFERENCE, DIFFERENCE * lastStep), 0.5 - place[input]);
  }

  private double excess(double misfit) {
    return Math.copySign(Math.max(0, Math.abs(misfit) - AIM * cutoff), misfit);
  }

  private double loss(double[] some) {
    return MathArrays.safeNorm(DoubleStream.of(some).map(this::excess).toArray());
  }
}
