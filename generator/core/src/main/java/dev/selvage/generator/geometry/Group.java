package dev.selvage.generator.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Boundaries joined by the inputs that they pin, fewest pins first. Groups are independent. */
public record Group(List<Flat> flats, List<Integer> blocks) {
  /** Two boundaries that neither meet nor are parallel. */
  public record Skew(Flat first, Flat second) {}

  /** Splits flats into groups, and keeps their order within each. */
  public static List<Group> split(List<Flat> flats) {
    List<Group> groups = new ArrayList<>();
    List<Flat> left = new ArrayList<>(flats);
    while (!left.isEmpty()) {
      List<Flat> members = new ArrayList<>(List.of(left.remove(0)));
      for (int next = 0; next < members.size(); next++) {
        Projection pins = members.get(next).pins();
        List<Flat> joined = left.stream().filter(flat -> flat.pins().sharesPinsWith(pins)).toList();
        members.addAll(joined);
        left.removeAll(joined);
      }
      groups.add(
          new Group(
              flats.stream().filter(members::contains).toList(),
              members.stream()
                  .flatMap(flat -> flat.pins().pinnedBlocks().stream())
                  .distinct()
                  .sorted()
                  .toList()));
    }
    return List.copyOf(groups);
  }

  /** Returns the first pair that the paper's route cannot take, if there is one. */
  public Optional<Skew> skewPair() {
    for (int later = 0; later < flats.size(); later++) {
      Projection pins = flats.get(later).pins();
      for (Flat earlier : flats.subList(0, later)) {
        if (!earlier.pins().meets(pins) && !earlier.pins().pinsWithin(pins)) {
          return Optional.of(new Skew(earlier, flats.get(later)));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the values, by number, at which the group pins a block. */
  public List<Integer> valuesOf(int block) {
    return flats.stream()
        .map(flat -> flat.pins().at(block))
        .filter(at -> at >= 0)
        .distinct()
        .sorted()
        .toList();
  }

  public List<String> names() {
    return flats.stream().map(Flat::name).distinct().toList();
  }
}
