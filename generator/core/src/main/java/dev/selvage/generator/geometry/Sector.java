package dev.selvage.generator.geometry;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One of the general route's orthogonal parts of a group's function space.
 *
 * @param complement the blocks that take the complement of the span of their pinned values
 * @param grids the factors of the grid points, on the other blocks, that lie on a live boundary
 */
public record Sector(List<Integer> complement, List<Grid> grids) {
  /** Returns the sectors in which some boundary is live, by pinning nothing in the complement. */
  public static List<Sector> of(Group group) {
    Map<List<Integer>, Set<Projection>> points = new LinkedHashMap<>();
    Footprint.lattice(group).stream()
        .sorted()
        .forEach(
            point ->
                points.computeIfAbsent(point.pinnedBlocks(), key -> new HashSet<>()).add(point));
    List<Sector> sectors = new ArrayList<>();
    points.forEach(
        (spanned, grid) ->
            sectors.add(
                new Sector(
                    group.blocks().stream().filter(block -> !spanned.contains(block)).toList(),
                    Grid.of(spanned, grid).factors())));
    return sectors;
  }
}
