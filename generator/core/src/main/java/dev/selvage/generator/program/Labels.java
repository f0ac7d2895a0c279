package dev.selvage.generator.program;

import static java.util.stream.Collectors.joining;

import dev.selvage.generator.geometry.Block;
import dev.selvage.generator.geometry.Flat;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.spec.Identifiers;
import dev.selvage.generator.spec.Spec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The names of a program's values, as in rK, weightL and atKM. */
final class Labels {
  private static final int LONGEST = 48;

  private final Geometry geometry;
  private final Map<Projection, String> paths = new HashMap<>();

  Labels(Geometry geometry) {
    this.geometry = geometry;
  }

  String point(Projection point) {
    return paths.computeIfAbsent(
        point, key -> join(geometry.pathTo(point).stream().map(Flat::name).toList()));
  }

  String output(int output) {
    List<Spec.Output> outputs = geometry.spec().outputs();
    return outputs.size() == 1 || output < 0 ? "" : join(List.of(outputs.get(output).name()));
  }

  String input(int input) {
    return join(List.of(geometry.spec().structure().coordinates().get(input).name()));
  }

  /** Names the two ends of a correlation over a block. */
  String ends(Block block, int from, int to) {
    if (block.values().isEmpty()) {
      return "Free";
    }
    String ends = location(block, from) + location(block, to);
    if (to == Projection.THERE) {
      return "Between" + location(block, 0);
    }
    return ends + (from == Projection.THERE ? "Other" : "");
  }

  /** Names a block where a boundary's name alone would not say which is meant. */
  String block(Block block) {
    boolean alone =
        geometry.flats().stream()
            .filter(flat -> flat.pins().pins(block.index()))
            .allMatch(flat -> flat.pins().pinnedBlocks().size() == 1);
    return alone ? "" : join(geometry.namesOf(block));
  }

  /** Names the points at which a quantity is taken, leaving x unsaid. */
  String arguments(List<Projection> points, Node value) {
    String pinned = points.stream().map(this::point).collect(joining());
    return (pinned.isEmpty() ? "" : "At" + pinned) + (value.sides == Node.THERE ? "Other" : "");
  }

  static String join(List<String> names) {
    String joined =
        names.stream()
            .map(name -> Identifiers.capitalised(Identifiers.ascii(name)))
            .collect(joining());
    return joined.substring(0, Math.min(LONGEST, joined.length()));
  }

  private String location(Block block, int location) {
    if (location < 0) {
      return "";
    }
    return block.isOutput()
        ? output(location)
        : point(geometry.here().with(block.index(), location));
  }
}
