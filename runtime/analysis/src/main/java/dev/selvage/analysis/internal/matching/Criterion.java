package dev.selvage.analysis.internal.matching;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Predictions;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Measures points against one wave's observations. */
public final class Criterion {
  private final List<Target> given;

  /** Each of the part that has its output, so that no other part is predicted. */
  private final List<Target> observations;

  final int rank;

  /** The distinct emulators, each with the place of each of its inputs in a point. */
  private final Map<Predictor, int[]> emulators = new LinkedHashMap<>();

  /** Each emulator's own test, if there are several and any one can rule a point out. */
  private final List<Criterion> apart;

  public Criterion(List<Target> observations, int rank) {
    if (observations.isEmpty()) {
      throw new EmulatorException("there are no observations; give at least one");
    }
    if (rank < 1 || rank > observations.size()) {
      throw new EmulatorException(
          "the rank is "
              + rank
              + "; give 1 up to the number of observations, "
              + observations.size()
              + " for "
              + observations.get(0).emulator().definition().name());
    }

    given = observations;
    this.observations = observations.stream().map(Target::ofPart).toList();
    this.rank = rank;

    List<String> names =
        observations.get(0).emulator().definition().inputs().stream()
            .map(Definition.Input::name)
            .toList();
    this.observations.forEach(
        observation ->
            emulators.computeIfAbsent(
                observation.emulator(), emulator -> places(emulator.definition(), names)));
    apart =
        rank > 1 || emulators.size() == 1
            ? List.of()
            : emulators.keySet().stream()
                .map(
                    emulator ->
                        new Criterion(
                            this.observations.stream()
                                .filter(each -> each.emulator().equals(emulator))
                                .toList(),
                            1))
                .toList();
  }

  public Criterion withRank(int k) {
    return new Criterion(given, k);
  }

  public Definition definition() {
    return given.get(0).emulator().definition();
  }

  /** As {@link Predictions#cost}. */
  double cost(boolean withVariances) {
    return emulators.keySet().stream()
        .mapToDouble(emulator -> Predictions.cost(emulator, withVariances))
        .sum();
  }

  List<Target> observations() {
    return observations;
  }

  /** Returns each observation's {@link Target#misfits}. */
  List<double[]> misfits(double[][] points) {
    Map<Predictor, Predictions> predicted = each(points, Predictions::new);
    return observations.stream()
        .map(
            observation ->
                observation.misfits(requireNonNull(predicted.get(observation.emulator()))))
        .toList();
  }

  /** The same, with 0 for those at each point that the rank forgives. */
  List<double[]> unforgivenMisfits(double[][] points) {
    List<double[]> misfits = misfits(points);
    for (int forgiven = 1; forgiven < rank; forgiven++) {
      IntStream.range(0, points.length)
          .forEach(
              i ->
                  Collections.max(misfits, Comparator.comparingDouble(each -> Math.abs(each[i])))[
                          i] =
                      0);
    }
    return misfits;
  }

  public double[] at(double[][] points) {
    return measure(points.length, each(points, Predictions::new));
  }

  /**
   * Returns the implausibility of each point that survives, and NaN for each that is ruled out.
   * With runs, this is much faster than {@link #at} where few survive.
   */
  double[] screen(double[][] points, double cutoff) {
    if (apart.isEmpty()) {
      double[] result =
          emulators.keySet().stream().anyMatch(Bounded::pays)
              ? bounded(points, cutoff)
              : at(points);
      Arrays.setAll(result, i -> result[i] <= cutoff ? result[i] : Double.NaN);
      return result;
    }
    double[] largest = apart.get(0).screen(points, cutoff);
    for (Criterion own : apart.subList(1, apart.size())) {
      int[] open =
          IntStream.range(0, points.length).filter(i -> !Double.isNaN(largest[i])).toArray();
      raise(
          own.screen(
              narrow(
                  select(points, open),
                  requireNonNull(emulators.get(own.observations.get(0).emulator()))),
              cutoff),
          open,
          largest);
    }
    return largest;
  }

  /**
   * Returns the implausibility of each point or, where that is above the cut-off, perhaps only a
   * bound on it.
   */
  private double[] bounded(double[][] points, double cutoff) {
    Map<Predictor, Bounded> bounded = each(points, Bounded::new);
    int[] all = IntStream.range(0, points.length).toArray();
    // Runs only lower the variance, so each bound on it bounds the implausibility from below.
    double[] result = measure(all, bounded, own -> own.at(all, 0));
    tighten(result, bounded, cutoff);
    int[] open = open(all, result, cutoff);
    double[] exact = at(select(points, open));
    IntStream.range(0, open.length).forEach(k -> result[open[k]] = exact[k]);
    return result;
  }

  private void tighten(double[] least, Map<Predictor, Bounded> bounded, double cutoff) {
    int[] open = open(IntStream.range(0, least.length).toArray(), least, cutoff);
    int steps =
        open.length == 0 ? 0 : bounded.values().stream().mapToInt(Bounded::steps).max().orElse(0);
    if (steps == 0) {
      return;
    }
    // No bound can rule out a point that would survive with no variance at all.
    double[] most = measure(open, bounded, own -> own.certain(open));
    int[] doubtful =
        IntStream.range(0, open.length).filter(k -> most[k] > cutoff).map(k -> open[k]).toArray();
    for (int step = 1; step <= steps; step++) {
      int tightened = step;
      int[] chosen = open(doubtful, least, cutoff);
      raise(measure(chosen, bounded, own -> own.at(chosen, tightened)), chosen, least);
    }
  }

  private static int[] open(int[] some, double[] least, double cutoff) {
    return IntStream.of(some).filter(i -> least[i] <= cutoff).toArray();
  }

  static double[][] select(double[][] points, int[] chosen) {
    return IntStream.of(chosen).mapToObj(i -> points[i]).toArray(double[][]::new);
  }

  /** Raises some entries of a target to values, and spreads any NaN. */
  static void raise(double[] values, int[] places, double[] target) {
    for (int k = 0; k < places.length; k++) {
      target[places[k]] = Math.max(target[places[k]], values[k]);
    }
  }

  private <T> Map<Predictor, T> each(
      double[][] points, BiFunction<Predictor, double[][], T> predict) {
    Map<Predictor, T> predicted = new HashMap<>();
    // The first takes the points as they are, and so checks their length.
    emulators.forEach(
        (emulator, places) ->
            predicted.put(
                emulator,
                predict.apply(emulator, predicted.isEmpty() ? points : narrow(points, places))));
    return predicted;
  }

  private double[] measure(
      int[] chosen, Map<Predictor, Bounded> bounded, Function<Bounded, Predictions> predict) {
    Map<Predictor, Predictions> predicted = new HashMap<>();
    bounded.forEach((emulator, own) -> predicted.put(emulator, predict.apply(own)));
    return measure(chosen.length, predicted);
  }

  private double[] measure(int count, Map<Predictor, Predictions> predicted) {
    // The largest so far at each point, in falling order.
    double[][] largest = new double[rank][count];
    for (Target observation : observations) {
      double[] misfits = observation.misfits(requireNonNull(predicted.get(observation.emulator())));
      for (int i = 0; i < count; i++) {
        double value = Math.abs(misfits[i]);
        for (double[] place : largest) {
          double held = place[i];
          place[i] = Math.max(held, value);
          value = Math.min(held, value);
        }
      }
    }
    return largest[rank - 1];
  }

  static int[] places(Definition definition, List<String> names) {
    for (Definition.Input input : definition.inputs()) {
      if (!names.contains(input.name())) {
        throw new EmulatorException(
            definition.name()
                + " has an input "
                + input.name()
                + " that the first observation's emulator lacks; put first one that has all the inputs");
      }
    }
    return definition.inputs().stream().mapToInt(input -> names.indexOf(input.name())).toArray();
  }

  static double[][] narrow(double[][] points, int[] places) {
    if (points.length == 0
        || (points[0].length == places.length
            && IntStream.range(0, places.length).allMatch(input -> places[input] == input))) {
      return points;
    }
    double[][] selected = new double[points.length][places.length];
    for (int i = 0; i < points.length; i++) {
      for (int input = 0; input < places.length; input++) {
        selected[i][input] = points[i][places[input]];
      }
    }
    return selected;
  }
}
