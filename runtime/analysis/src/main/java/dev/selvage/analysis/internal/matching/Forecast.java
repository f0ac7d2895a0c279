package dev.selvage.analysis.internal.matching;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.assembly.View;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The observations that one prediction serves: those of one part of an emulator, at one setting.
 */
final class Forecast {
  /** It predicts on the outputs' own scales. */
  final Predictor latent;

  /** The places of its observations among the wave's. */
  final List<Integer> members;

  private final Placement placement;
  private final List<Target> targets;
  private final List<Misfit> misfits;
  private final int outputs;
  private final boolean noisy;

  private Forecast(Definition space, List<Target> all, List<Integer> members, boolean noisy) {
    this.members = members;
    this.noisy = noisy;
    targets = members.stream().map(all::get).toList();
    misfits = targets.stream().map(Misfit::new).toList();
    Target first = targets.get(0);
    latent = View.latentOf(first.emulator());
    placement = new Placement(space, first.emulator().definition(), first.setting());
    outputs = first.emulator().definition().outputs().size();
  }

  /** Groups a wave's observations, so that nothing is predicted twice or without need. */
  static List<Forecast> of(Definition space, List<Target> observations, boolean noisy) {
    List<Target> ofParts = observations.stream().map(Target::ofPart).toList();
    return IntStream.range(0, ofParts.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                k -> Map.entry(ofParts.get(k).emulator(), ofParts.get(k).setting()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .map(members -> new Forecast(space, ofParts, members, noisy))
        .toList();
  }

  /** Returns points of the search as points of the emulator. */
  double[][] place(double[][] points) {
    return placement.of(points);
  }

  /**
   * Returns each observation's misfits at some points of the search, as {@link Misfit} limits them.
   */
  List<double[]> misfits(double[][] points, double limit) {
    double[][] placed = place(points);
    return misfits(placed, new Predictions(latent, placed), limit);
  }

  /** The same, from predictions at the emulator's points. Any noise is added to their variances. */
  List<double[]> misfits(double[][] placed, Predictions predicted, double limit) {
    for (int at = 0; noisy && at < predicted.variances.length; at++) {
      predicted.variances[at] += latent.noise(placed[at / outputs], at % outputs, at % outputs);
    }
    return IntStream.range(0, targets.size())
        .mapToObj(k -> misfits.get(k).of(predicted, targets.get(k).output(), outputs, limit))
        .toList();
  }

  /** The same for results drawn from the emulator's beliefs, and taken as certain. */
  List<double[]> drawnMisfits(double[][] points, SplittableRandom random, double limit) {
    double[][] placed = place(points);
    Predictions predicted = new Predictions(latent, placed);
    for (int at = 0; at < predicted.means.length; at++) {
      predicted.means[at] += random.nextGaussian() * Math.sqrt(predicted.variances[at]);
      predicted.variances[at] = 0;
    }
    return misfits(placed, predicted, limit);
  }
}
