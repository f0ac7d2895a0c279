package dev.selvage.analysis.internal.region;

import dev.selvage.analysis.internal.matching.Waves;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Completes a census with the components that only probes, or a few of its populations, have
 * reached. A suspect is a survivor that is cut off from the known components.
 */
final class ComponentSearch {
  private static final int MOST_ADDED = 8;

  /**
   * An emulator's variance can leave hundreds of specks in the corners. After so many suspects that
   * add nothing, the rest are taken to be like them.
   */
  private static final int MOST_IN_VAIN = 3;

  /** The share of a known sample that a new component may claim by chance. */
  private static final double STRAYS = 0.02;

  private final Waves test;
  private final int threads;
  private final PopulationSets census;
  private final Rejuvenation spread;
  private final List<ComponentSample> known = new ArrayList<>();
  private final Set<RegionEstimate.Omitted> omitted = EnumSet.noneOf(RegionEstimate.Omitted.class);
  private int added;

  ComponentSearch(Waves test, int threads, PopulationSets census, Rejuvenation spread) {
    this.test = test;
    this.threads = threads;
    this.census = census;
    this.spread = spread;
  }

  /**
   * Has the census count the components that these survivors or its own are in, and returns what it
   * could not.
   */
  Set<RegionEstimate.Omitted> complete(List<Particle> survivors) {
    List<Particle> suspects = suspects(survivors);
    for (int followed = 0; followed - added < MOST_IN_VAIN && !suspects.isEmpty(); followed++) {
      if (added == MOST_ADDED) {
        omitted.add(RegionEstimate.Omitted.COMPONENTS);
        break;
      }
      suspects = follow(suspects.get(0), suspects.subList(1, suspects.size()));
    }
    return omitted;
  }

  private List<Particle> suspects(List<Particle> survivors) {
    // What only a few populations have found is not yet known.
    if (!census.mostlyReaches(survivor -> true)) {
      return survivors;
    }
    ComponentSample first =
        new ComponentSample(test, census.pickFromSmaller(ComponentSample.SAMPLE), threads);
    known.add(first);
    List<Particle> cutOff =
        first.lacking(
            Stream.concat(survivors.stream(), census.pick(2 * ComponentSample.SAMPLE).stream())
                .toList());
    // A walk leads out of the tips of a known component, where probes tend to end.
    return first.mostCutOffFirst(first.lacking(spread.walked(cutOff)));
  }

  /** Returns the other suspects that are not in this one's component. */
  private List<Particle> follow(Particle suspect, List<Particle> others) {
    List<Particle> around = spread.around(suspect);
    List<Particle> own = around;
    for (ComponentSample component : known) {
      own = component.lacking(own);
    }
    if (2 * own.size() <= around.size()) {
      return others;
    }
    ComponentSample component = new ComponentSample(test, own, threads);
    count(MissedComponent.of(test, component, known));
    known.add(component);
    return component.lacking(others);
  }

  private void count(MissedComponent component) {
    if (census.dwarfs(component)) {
      omitted.add(RegionEstimate.Omitted.SPECKS);
    } else if (known.stream().anyMatch(each -> overlap(component, each.sample))) {
      omitted.add(RegionEstimate.Omitted.COMPONENTS);
    } else if (!census.mostlyReaches(component::claims)) {
      added++;
      if (!census.handOver(component)) {
        omitted.add(RegionEstimate.Omitted.COMPONENTS);
      }
    }
  }

  private static boolean overlap(MissedComponent component, List<Particle> sample) {
    return sample.stream().filter(component::claims).count() > STRAYS * sample.size();
  }
}
