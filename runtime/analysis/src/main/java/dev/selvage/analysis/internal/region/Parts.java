package dev.selvage.analysis.internal.region;

import dev.selvage.analysis.internal.matching.Waves;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Completes a census with the parts that only probes, or a few of its populations, have reached. A
 * suspect is a survivor that is cut off from the known parts.
 */
final class Parts {
  private static final int MOST_ADDED = 8;

  /**
   * An emulator's variance can leave hundreds of specks in the corners. After so many suspects that
   * add nothing, the rest are taken to be like them.
   */
  private static final int MOST_IN_VAIN = 3;

  /** The share of a known sample that a new part may claim by chance. */
  private static final double STRAYS = 0.02;

  private final Waves test;
  private final int threads;
  private final Census census;
  private final Spread spread;
  private final List<Known> known = new ArrayList<>();
  private final Set<Found.Omitted> omitted = EnumSet.noneOf(Found.Omitted.class);
  private int added;

  Parts(Waves test, int threads, Census census, Spread spread) {
    this.test = test;
    this.threads = threads;
    this.census = census;
    this.spread = spread;
  }

  /**
   * Has the census count the parts that these survivors or its own are in, and returns what it
   * could not.
   */
  Set<Found.Omitted> complete(List<Particle> survivors) {
    List<Particle> suspects = suspects(survivors);
    for (int followed = 0; followed - added < MOST_IN_VAIN && !suspects.isEmpty(); followed++) {
      if (added == MOST_ADDED) {
        omitted.add(Found.Omitted.PARTS);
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
    Known first = new Known(test, census.pickFromSmaller(Known.SAMPLE), threads);
    known.add(first);
    List<Particle> cutOff =
        first.lacking(
            Stream.concat(survivors.stream(), census.pick(2 * Known.SAMPLE).stream()).toList());
    // A walk leads out of the tips of a known part, where probes tend to end.
    return first.mostCutOffFirst(first.lacking(spread.walked(cutOff)));
  }

  /** Returns the other suspects that are not in this one's part. */
  private List<Particle> follow(Particle suspect, List<Particle> others) {
    List<Particle> around = spread.around(suspect);
    List<Particle> own = around;
    for (Known part : known) {
      own = part.lacking(own);
    }
    if (2 * own.size() <= around.size()) {
      return others;
    }
    Known part = new Known(test, own, threads);
    count(MissedPart.of(test, part, known));
    known.add(part);
    return part.lacking(others);
  }

  private void count(MissedPart part) {
    if (census.dwarfs(part)) {
      omitted.add(Found.Omitted.SPECKS);
    } else if (known.stream().anyMatch(each -> overlap(part, each.sample))) {
      omitted.add(Found.Omitted.PARTS);
    } else if (!census.mostlyReaches(part::claims)) {
      added++;
      if (!census.handOver(part)) {
        omitted.add(Found.Omitted.PARTS);
      }
    }
  }

  private static boolean overlap(MissedPart part, List<Particle> sample) {
    return sample.stream().filter(part::claims).count() > STRAYS * sample.size();
  }
}
