package dev.selvage.analysis.internal.matching;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.analysis.internal.sampling.Predictions;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Measures points against one wave's observations. */
public final class Criterion {
  /** Whether an observation is like one run of a noisy simulator, or like the runs' mean. */
  public enum Noise {
    UNSTATED,
    COUNTED,
    LEFT_OUT
  }

  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private static final int CHUNK = 256;

  public final List<Target> observations;
  public final int rank;
  public final Noise noise;

  /** The first emulator's inputs, without those that every observation fixes. */
  public final Definition definition;

  private final List<Forecast> forecasts;
  private final boolean sharesWork;

  public Criterion(List<Target> observations, int rank, Noise noise) {
    if (observations.isEmpty()) {
      throw new EmulatorException("there are no observations; give at least one");
    }
    this.observations = observations;
    this.rank = rank;
    this.noise = noise;
    definition = SharedSpace.searchedFor(observations);
    forecasts = Forecast.of(definition, observations, noise == Noise.COUNTED);
    // A solver is best asked about a whole batch at once.
    sharesWork =
        forecasts.stream()
                    .filter(each -> each.latent.hyperparameters().route() == Route.GRID)
                    .count()
                > 1
            && forecasts.stream().noneMatch(each -> Predictions.asksSolver(each.latent));
  }

  /** Returns the same test by another emulator of the same spec. */
  public Criterion by(Predictor emulator) {
    return new Criterion(
        observations.stream().map(each -> each.of(emulator)).toList(), rank, noise);
  }

  /** As {@link Predictions#cost}. */
  double cost(boolean withVariances) {
    return forecasts.stream()
        .mapToDouble(each -> Predictions.cost(each.latent, withVariances))
        .sum();
  }

  /** Returns each observation's {@link Misfit} at each point. */
  List<double[]> misfits(double[][] points) {
    double[][] all = new double[observations.size()][];
    for (Forecast forecast : forecasts) {
      Iterator<double[]> own = forecast.misfits(points, NO_LIMIT).iterator();
      forecast.members.forEach(place -> all[place] = own.next());
    }
    return List.of(all);
  }

  /** The same, with 0 for those at each point that the rank forgives. */
  List<double[]> unforgivenMisfits(double[][] points) {
    List<double[]> misfits = misfits(points);
    for (int i = 0; i < points.length; i++) {
      int point = i;
      for (int forgiven = 1; forgiven < rank; forgiven++) {
        double[] worst =
            Collections.max(misfits, Comparator.comparingDouble(each -> Math.abs(each[point])));
        worst[point] = 0;
      }
    }
    return misfits;
  }

  public double[] at(double[][] points) {
    return inChunks(
        points, some -> ranked(some.length, forecasts, each -> each.misfits(some, NO_LIMIT)));
  }

  /** On a grid all the times at a point share its work, for as long as that is remembered. */
  private double[] inChunks(double[][] points, Function<double[][], double[]> measure) {
    if (!sharesWork) {
      return measure.apply(points);
    }
    double[] measures = new double[points.length];
    for (int from = 0; from < points.length; from += CHUNK) {
      double[] own =
          measure.apply(Arrays.copyOfRange(points, from, Math.min(points.length, from + CHUNK)));
      System.arraycopy(own, 0, measures, from, own.length);
    }
    return measures;
  }

  /** Returns the share of some points whose runs the emulator expects to match the observations. */
  public double shareExpectedToMatch(double[][] points, double cutoff, SplittableRandom random) {
    return DoubleStream.of(
            ranked(points.length, forecasts, each -> each.drawnMisfits(points, random, cutoff)))
        .map(measure -> measure <= cutoff ? 1 : 0)
        .average()
        .orElse(0);
  }

  /**
   * Returns the implausibility of each point that survives, and NaN for each that is ruled out.
   * With runs, this is much faster than {@link #at} where few survive.
   */
  double[] screen(double[][] points, double cutoff) {
    return inChunks(points, some -> sieve(some, cutoff));
  }

  private double[] sieve(double[][] points, double cutoff) {
    if (rank > 1) {
      return screen(forecasts, points, cutoff);
    }
    return Sieve.screen(
        forecasts.stream()
            .map(
                each ->
                    new Sieve.Test(
                        some -> screen(List.of(each), some, cutoff),
                        Predictions.cost(each.latent, false),
                        Predictions.cost(each.latent, true)))
            .toList(),
        points);
  }

  private double[] screen(List<Forecast> some, double[][] points, double cutoff) {
    double[] result =
        some.stream().anyMatch(BoundedForecast::pays)
            ? bounded(some, points, cutoff)
            : ranked(points.length, some, each -> each.misfits(points, cutoff));
    Arrays.setAll(result, i -> result[i] <= cutoff ? result[i] : Double.NaN);
    return result;
  }

  /**
   * Returns the implausibility of each point or, where that is above the cut-off, any value above
   * it.
   */
  private double[] bounded(List<Forecast> some, double[][] points, double cutoff) {
    List<BoundedForecast> bounded =
        some.stream().map(each -> new BoundedForecast(each, points)).toList();
    int[] all = IntStream.range(0, points.length).toArray();
    // Runs only lower the variance, so each bound on it bounds the implausibility from below.
    double[] result = ranked(all.length, bounded, own -> own.misfits(all, 0, cutoff));
    tighten(result, bounded, cutoff);
    int[] open = open(IntStream.of(all), result, cutoff);
    double[][] left = Sieve.select(points, open);
    double[] exact = ranked(open.length, some, each -> each.misfits(left, cutoff));
    IntStream.range(0, open.length).forEach(k -> result[open[k]] = exact[k]);
    return result;
  }

  private void tighten(double[] least, List<BoundedForecast> bounded, double cutoff) {
    int[] open = open(IntStream.range(0, least.length), least, cutoff);
    int steps =
        open.length == 0 ? 0 : bounded.stream().mapToInt(BoundedForecast::steps).max().orElse(0);
    if (steps == 0) {
      return;
    }
    // No bound can rule out a point that would survive with no variance at all.
    double[] most = ranked(open.length, bounded, own -> own.certainMisfits(open, cutoff));
    int[] doubtful =
        IntStream.range(0, open.length).filter(k -> most[k] > cutoff).map(k -> open[k]).toArray();
    for (int step = 1; step <= steps; step++) {
      int tightened = step;
      int[] chosen = open(IntStream.of(doubtful), least, cutoff);
      Sieve.raise(
          ranked(chosen.length, bounded, own -> own.misfits(chosen, tightened, cutoff)),
          chosen,
          least);
    }
  }

  /** Returns, for each of so many points, the size of the misfit that the rank picks out. */
  public <T> double[] ranked(int count, List<T> sources, Function<T, List<double[]>> misfitsOf) {
    // The largest so far at each point, in falling order.
    double[][] largest = new double[rank][count];
    for (T source : sources) {
      for (double[] misfits : misfitsOf.apply(source)) {
        for (int i = 0; i < count; i++) {
          double value = Math.abs(misfits[i]);
          for (double[] place : largest) {
            double held = place[i];
            place[i] = Math.max(held, value);
            value = Math.min(held, value);
          }
        }
      }
    }
    return largest[rank - 1];
  }

  private static int[] open(IntStream some, double[] least, double cutoff) {
    return some.filter(i -> least[i] <= cutoff).toArray();
  }
}
