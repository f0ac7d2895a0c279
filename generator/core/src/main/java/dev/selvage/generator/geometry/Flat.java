package dev.selvage.generator.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A boundary as geometry alone: a name and its pins on the blocks. */
public record Flat(String name, Projection pins) {
  /**
   * Returns the flats that lie inside no other, fewest pins first. Of equal ones the first stays.
   */
  public static List<Flat> tidy(List<Flat> flats) {
    List<Flat> kept = new ArrayList<>();
    for (Flat flat :
        flats.stream()
            .sorted(Comparator.comparingInt(f -> f.pins.pinnedBlocks().size()))
            .toList()) {
      if (kept.stream().noneMatch(larger -> flat.pins.liesOn(larger.pins))) {
        kept.add(flat);
      }
    }
    return List.copyOf(kept);
  }
}
