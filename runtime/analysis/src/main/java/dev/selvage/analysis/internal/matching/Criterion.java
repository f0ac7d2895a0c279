package dev.selvage.analysis.internal.matching;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Predictions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Measures points against observations, and rules out those above a cut-off. */
public final class Criterion {
  private final List<Target> observations;
  private final int rank;
  private final double cutoff;

  /** The distinct emulators, each with the place of each of its inputs in a point. */
  private final Map<Predictor, int[]> emulators = new LinkedHashMap<>();

  public Criterion(List<Target> observations, int rank, double cutoff) {
    if (observations.isEmpty()) {
      throw new EmulatorException("there are no observations; give at least one");
    }
    if (rank < 1 || rank > observations.size()) {
      throw new EmulatorException(
          "the rank is "
              + rank
              + "; give 1 up to the number of observations, "
              + observations.size());
    }
    if (!(cutoff > 0)) {
      throw new EmulatorException("the cut-off is " + cutoff + "; give a positive number");
    }
    this.observations = observations;
    this.rank = rank;
    this.cutoff = cutoff;
    List<String> names =
        observations.get(0).emulator().definition().inputs().stream()
            .map(Definition.Input::name)
            .toList();
    observations.forEach(
        observation ->
            emulators.computeIfAbsent(observation.emulator(), emulator -> places(emulator, names)));
  }

  public Criterion withRank(int k) {
    return new Criterion(observations, k, cutoff);
  }

  public Criterion withCutoff(double cutoff) {
    return new Criterion(observations, rank, cutoff);
  }

  public Definition definition() {
    return observations.get(0).emulator().definition();
  }

  public double[] at(double[][] points) {
    return measure(points, Predictions::new);
  }

  /**
   * Returns the implausibility of each point that survives, and NaN for each that is ruled out.
   * With runs, this is much faster than {@link #at} where few survive.
   */
  public double[] screen(double[][] points) {
    // Runs only lower the variance, so the boundaries' variance gives a lower bound without the n²
    // solve.
    double[] result = measure(points, Predictions::bounding);
    int[] open = IntStream.range(0, points.length).filter(i -> result[i] <= cutoff).toArray();
    if (emulators.keySet().stream().anyMatch(emulator -> emulator.training().runs().size() > 0)) {
      double[] exact = at(Arrays.stream(open).mapToObj(i -> points[i]).toArray(double[][]::new));
      for (int k = 0; k < open.length; k++) {
        result[open[k]] = exact[k];
      }
    }
    Arrays.setAll(result, i -> result[i] <= cutoff ? result[i] : Double.NaN);
    return result;
  }

  private double[] measure(
      double[][] points, BiFunction<Predictor, double[][], Predictions> predict) {
    Map<Predictor, Predictions> predicted = new HashMap<>();
    // The first takes the points as they are, and so checks their length.
    emulators.forEach(
        (emulator, places) ->
            predicted.put(
                emulator,
                predict.apply(emulator, predicted.isEmpty() ? points : select(points, places))));
    // The largest so far at each point, in falling order.
    double[][] largest = new double[rank][points.length];
    for (Target observation : observations) {
      Predictions own = requireNonNull(predicted.get(observation.emulator()));
      int outputs = observation.emulator().definition().outputs().size();
      for (int i = 0; i < points.length; i++) {
        int at = i * outputs + observation.output();
        double distance = Math.abs(own.means[at] - observation.value());
        double value =
            distance == 0 ? 0 : distance / Math.sqrt(own.variances[at] + observation.variance());
        for (double[] place : largest) {
          double held = place[i];
          place[i] = Math.max(held, value);
          value = Math.min(held, value);
        }
      }
    }
    return largest[rank - 1];
  }

  private static int[] places(Predictor emulator, List<String> names) {
    for (Definition.Input input : emulator.definition().inputs()) {
      if (!names.contains(input.name())) {
        throw new EmulatorException(
            emulator.definition().name()
                + " has an input "
                + input.name()
                + " that the first observation's emulator lacks; put first one that has all the inputs");
      }
    }
    return emulator.definition().inputs().stream()
        .mapToInt(input -> names.indexOf(input.name()))
        .toArray();
  }

  private static double[][] select(double[][] points, int[] places) {
    double[][] selected = new double[points.length][places.length];
    for (int i = 0; i < points.length; i++) {
      for (int input = 0; input < places.length; input++) {
        selected[i][input] = points[i][places[input]];
      }
    }
    return selected;
  }
}
