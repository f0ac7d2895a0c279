package dev.selvage.analysis.internal.region;

import static java.util.stream.Collectors.joining;

import dev.selvage.analysis.internal.components.ComponentSearch;
import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.analysis.internal.subset.Particle;
import dev.selvage.internal.definition.Points;
import dev.selvage.support.Figures;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * What a search found.
 *
 * @param volumes each population's estimate of the share of the space that survives
 * @param leastVariance the relative variance of one such estimate at best, for a few can agree by
 *     chance
 * @param omitted what was seen of the region, and is not in the volume
 * @param nearest the survivors or, if there are none, the population that came nearest
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RegionEstimate(
    Waves test,
    List<Particle> survivors,
    double[] volumes,
    double leastVariance,
    Set<ComponentSearch.Omitted> omitted,
    List<Particle> nearest) {

  /**
   * An observation whose misfit stays within this share of the least implausibility is one that
   * holds it up.
   */
  private static final double BINDING = 0.95;

  /** Returns the same as an estimate for an equal test. */
  RegionEstimate of(Waves other) {
    return new RegionEstimate(other, survivors, volumes, leastVariance, omitted, nearest);
  }

  public Particle least() {
    return Collections.min(nearest, Particle.ORDER);
  }

  public double volume() {
    return StatUtils.mean(volumes);
  }

  /**
   * Includes the bias of choosing each limit from related particles, which is about their excess of
   * relative variance.
   */
  public double standardError() {
    double volume = volume();
    if (volume == 0) {
      return 0;
    }
    double excess =
        Math.max(
            0,
            StatUtils.variance(DoubleStream.of(volumes).map(each -> each / volume).toArray())
                - leastVariance);
    return volume
        * Math.hypot(Math.sqrt((leastVariance + excess) / volumes.length), Math.min(0.3, excess));
  }

  /**
   * Returns the misfits of the observations that keep the least implausible point from surviving.
   */
  public Map<String, Double> conflicts() {
    if (!survivors.isEmpty()) {
      return Map.of();
    }
    // One that merely drifted up to the limit at the best point is far below it at some of the
    // others.
    Map<String, Double> throughout = bindingAt(nearest.stream().sorted(Particle.ORDER).toList());
    return throughout.isEmpty() ? bindingAt(List.of(least())) : throughout;
  }

  private Map<String, Double> bindingAt(List<Particle> particles) {
    Map<String, Double> binding = new LinkedHashMap<>();
    double level = BINDING * least().implausibility();
    test.misfits(particles.stream().map(Particle::point).toArray(double[][]::new))
        .forEach(
            (label, misfits) -> {
              if (DoubleStream.of(misfits).allMatch(misfit -> Math.abs(misfit) >= level)) {
                binding.put(label, misfits[0]);
              }
            });
    return binding;
  }

  public String summary() {
    return survivors.isEmpty() ? emptiness() : size();
  }

  private String size() {
    double reach =
        new TDistribution(volumes.length - 1.0).inverseCumulativeProbability(0.975)
            * standardError()
            / volume();
    String start =
        "found "
            + survivors.size()
            + (survivors.size() == 1 ? " survivor" : " survivors")
            + " in a region of ";
    if (omitted.contains(ComponentSearch.Omitted.COMPONENTS)
        || reach > 1
        || DoubleStream.of(volumes).anyMatch(volume -> volume == 0)) {
      return start
          + "roughly "
          + Figures.share(volume())
          + " of "
          + test.space()
          + ", which may be off by far more than its standard error of "
          + Figures.share(standardError())
          + ". The search lost its way in places, so components may be missing or have the wrong share; ask for more points, or screen random candidates";
    }
    return start
        + Figures.share(volume())
        + " ± "
        + Figures.share(standardError())
        + " (standard error) of "
        + test.space()
        + "; at 95% confidence, the components that were found take "
        + Figures.share(volume() * Math.exp(-reach))
        + " to "
        + Figures.share(Math.min(1, volume() * Math.exp(reach)))
        + (omitted.contains(ComponentSearch.Omitted.SPECKS)
            ? ". Survivors elsewhere are left out: they seem to be specks, but may be a very thin component"
            : "")
        + (reach > 0.5 ? ". The search was hard, so the points may be uneven; ask for more" : "");
  }

  private String emptiness() {
    Map<String, Double> conflicts = conflicts();
    return "no survivor was found: the least implausibility reached is "
        + Figures.number(least().implausibility())
        + ", above the cut-off of "
        + Figures.number(test.cutoff)
        + ", at "
        + Points.rounded(test.definition.inputs(), least().point())
        + (conflicts.size() == 1
            ? ". One observation is out of reach: at that point "
            : ". These observations conflict: at that point ")
        + conflicts.entrySet().stream()
            .map(
                each ->
                    each.getKey() + " is predicted too " + (each.getValue() > 0 ? "high" : "low"))
            .collect(joining(", and "))
        + ". Check the values, their discrepancy and the ranges. The search can miss a narrow dip in the implausibility; to search harder, ask for more points";
  }
}
