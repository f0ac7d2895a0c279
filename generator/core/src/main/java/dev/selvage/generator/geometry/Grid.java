package dev.selvage.generator.geometry;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Distinct points on some blocks, over which ordinary kriging is done. */
public record Grid(List<Integer> blocks, List<Projection> points) {
  static Grid of(List<Integer> blocks, Collection<Projection> points) {
    return new Grid(
        blocks, points.stream().map(point -> point.only(blocks)).distinct().sorted().toList());
  }

  /** Returns the grid of all the values at which a group pins a block. */
  public static Grid along(Group group, int block) {
    return of(
        List.of(block),
        group.flats().stream().map(Flat::pins).filter(pins -> pins.pins(block)).toList());
  }

  /** Splits off each block that varies independently of the rest: kriging factors likewise. */
  public List<Grid> factors() {
    List<Grid> factors = new ArrayList<>();
    Grid core = this;
    for (int block : blocks) {
      Grid own = of(List.of(block), core.points);
      Grid rest = of(core.blocks.stream().filter(other -> other != block).toList(), core.points);
      if (own.points.size() * rest.points.size() == core.points.size()) {
        factors.add(own);
        core = rest;
      }
    }
    if (!core.blocks.isEmpty()) {
      factors.add(core);
    }
    return factors;
  }
}
