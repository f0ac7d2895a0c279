package dev.selvage.analysis.internal.components;

import static java.util.Objects.requireNonNull;

import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.analysis.internal.subset.Particle;
import dev.selvage.analysis.internal.subset.Population;
import dev.selvage.analysis.internal.subset.Rejuvenation;
import dev.selvage.analysis.internal.subset.SubsetSimulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Adds to a subset simulation the components that only local searches, or a few of its populations,
 * have reached. A suspect is a survivor that is cut off from the known components.
 */
public final class ComponentSearch {
  /** What was seen of a region, and is not in its volume. */
  public enum Omitted {
    SPECKS,
    COMPONENTS
  }

  private static final int MOST_ADDED = 8;

  /**
   * An emulator's variance can leave hundreds of specks in the corners. After so many suspects that
   * add nothing, the rest are taken to be like them.
   */
  private static final int MOST_IN_VAIN = 3;

  /** A speck has less than this share of the volume, by one population of this size. */
  private static final double SPECK = 1e-3;

  private static final int SPECK_POPULATION = 128;

  /** The share of a known sample that a new component may claim by chance. */
  private static final double STRAYS = 0.02;

  private final SubsetSimulation simulation;
  private final Waves test;
  private final Rejuvenation walks;
  private final List<ComponentSample> known = new ArrayList<>();
  private final Set<Omitted> omitted = EnumSet.noneOf(Omitted.class);
  private final Map<Particle, List<Particle>> surroundings = new HashMap<>();
  private int added;

  private ComponentSearch(SubsetSimulation simulation) {
    this.simulation = simulation;
    test = simulation.test;
    walks = new Rejuvenation(simulation);
  }

  /** Has a simulation count every component that can be found, and returns what it could not. */
  public static Set<Omitted> complete(SubsetSimulation simulation) {
    ComponentSearch search = new ComponentSearch(simulation);
    List<Particle> reached =
        simulation.volume() == 0 ? simulation.nearest() : simulation.pick(ComponentSample.SAMPLE);
    List<Particle> survivors =
        Stream.concat(
                reached.stream(),
                new LocalSearches(simulation.test, reached).reach(simulation).stream())
            .filter(particle -> particle.implausibility() <= simulation.test.cutoff)
            .toList();
    search.followAll(search.suspects(survivors));
    if (!survivors.isEmpty() && simulation.volume() == 0) {
      throw search.walks.tooFew(survivors.get(0));
    }
    return search.omitted;
  }

  private List<Particle> suspects(List<Particle> survivors) {
    // What only a few populations have found is not yet known.
    if (!mostlyReached(survivor -> true)) {
      return survivors;
    }
    // The half with less volume lack any component that only a few have reached.
    List<Population> byVolume =
        simulation.populations().stream()
            .filter(each -> each.volume() > 0)
            .sorted(Comparator.comparingDouble(Population::volume))
            .toList();
    ComponentSample first =
        new ComponentSample(
            test,
            simulation.pick(byVolume.subList(0, (byVolume.size() + 1) / 2), ComponentSample.SAMPLE),
            simulation.threads);
    known.add(first);
    List<Particle> cutOff =
        first.lacking(
            Stream.concat(survivors.stream(), simulation.pick(2 * ComponentSample.SAMPLE).stream())
                .toList());
    // A walk leads out of the tips of a known component, where local searches tend to end.
    return first.mostCutOffFirst(first.lacking(walks.walked(cutOff)));
  }

  private void followAll(List<Particle> all) {
    List<Particle> suspects = all;
    for (int followed = 0; followed - added < MOST_IN_VAIN && !suspects.isEmpty(); followed++) {
      if (added == MOST_ADDED) {
        omitted.add(Omitted.COMPONENTS);
        return;
      }
      suspects = follow(aroundFirst(suspects), suspects.subList(1, suspects.size()));
    }
  }

  /** Walks that go side by side share a solver's starts, so then the next suspects' come too. */
  private List<Particle> aroundFirst(List<Particle> suspects) {
    if (!surroundings.containsKey(suspects.get(0))) {
      List<Particle> next = suspects.stream().limit(test.asksSolver() ? MOST_IN_VAIN : 1).toList();
      Iterator<List<Particle>> found = walks.around(next).iterator();
      next.forEach(suspect -> surroundings.put(suspect, found.next()));
    }
    return requireNonNull(surroundings.remove(suspects.get(0)));
  }

  /** Returns the other suspects that are not in the component of the walk around one. */
  private List<Particle> follow(List<Particle> around, List<Particle> others) {
    List<Particle> own = around;
    for (ComponentSample component : known) {
      own = component.lacking(own);
    }
    if (2 * own.size() <= around.size()) {
      return others;
    }
    ComponentSample component = new ComponentSample(test, own, simulation.threads);
    count(
        new MissedComponent(
            test, component.shape, known.stream().map(other -> other.shape).toList()));
    known.add(component);
    return component.lacking(others);
  }

  private void count(MissedComponent component) {
    if (new Population(component, SPECK_POPULATION, simulation.random.split())
        .fallsBelow(SPECK * simulation.volume())) {
      omitted.add(Omitted.SPECKS);
    } else if (known.stream().anyMatch(each -> overlap(component, each.sample))) {
      omitted.add(Omitted.COMPONENTS);
    } else if (!mostlyReached(component::claims)) {
      handOver(component);
    }
  }

  /** Gives a component a set of populations, in place of what the others found of it. */
  private void handOver(MissedComponent component) {
    added++;
    List<Population> earlier = simulation.populations();
    List<Population> set = simulation.add(component, fraction -> {});
    if (set.stream().anyMatch(each -> each.volume() > 0)) {
      earlier.forEach(each -> each.drop(component::claims));
    }
    if (set.stream().anyMatch(each -> each.volume() == 0)) {
      omitted.add(Omitted.COMPONENTS);
    }
  }

  /** Returns whether three quarters of a set have survivors of some kind. */
  private boolean mostlyReached(Predicate<Particle> kind) {
    return 4
            * simulation.populations().stream()
                .filter(each -> each.survivors().stream().anyMatch(kind))
                .count()
        >= 3 * SubsetSimulation.POPULATIONS;
  }

  private static boolean overlap(MissedComponent component, List<Particle> sample) {
    return sample.stream().filter(component::claims).count() > STRAYS * sample.size();
  }
}
