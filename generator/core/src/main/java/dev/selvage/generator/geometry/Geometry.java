package dev.selvage.generator.geometry;

import dev.selvage.generator.spec.Limits;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.internal.definition.Straightening;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * A spec's boundaries, straightened, tidied and grouped.
 *
 * @param kept the boundaries that add something; the rest repeat or lie inside these
 */
public record Geometry(
    Spec spec,
    Straightening straightening,
    List<Spec.Boundary> kept,
    List<Block> blocks,
    List<Group> groups) {

  public static Geometry of(Spec spec) {
    if (spec.outputs().size() > Limits.JOINT_OUTPUTS) {
      throw new SpecException(
          spec.place(),
          "there are "
              + spec.outputs().size()
              + " outputs, and the limit for one class is "
              + Limits.JOINT_OUTPUTS
              + "; use fewer, or let fit --auto fit up to "
              + Limits.OUTPUTS
              + " apart");
    }
    return new Tidying(spec).geometry();
  }

  /** Returns the point x. */
  public Projection here() {
    return Projection.of(blocks.size(), Projection.HERE);
  }

  /** Returns the point x′. */
  public Projection there() {
    return Projection.of(blocks.size(), Projection.THERE);
  }

  /** Returns the block of the output's index, which exists unless the outputs share weights. */
  public Optional<Block> outputBlock() {
    return blocks.stream().filter(Block::isOutput).findFirst();
  }

  /** Returns the block of the inputs that nothing pins, if there are any. */
  public Optional<Block> freeBlock() {
    return blocks.stream().filter(block -> block.values().isEmpty()).findFirst();
  }

  /**
   * Returns the indices of the blocks that are in no group: the free one, and perhaps the output's.
   */
  public List<Integer> unpinnedBlocks() {
    return blocks.stream()
        .map(Block::index)
        .filter(block -> groups.stream().noneMatch(group -> group.blocks().contains(block)))
        .toList();
  }

  public List<Flat> flats() {
    return groups.stream().flatMap(group -> group.flats().stream()).toList();
  }

  /** Returns the pinned values of a point, by the index of the simulator's input. */
  public SortedMap<Integer, Double> pinsOf(Projection point) {
    SortedMap<Integer, Double> pins = new TreeMap<>();
    for (Block block : blocks) {
      if (point.pins(block.index()) && !block.isOutput()) {
        List<Double> values = block.values().get(point.at(block.index()));
        for (int k = 0; k < values.size(); k++) {
          pins.put(block.inputs().get(k), values.get(k));
        }
      }
    }
    return pins;
  }

  /** Returns whether every point with some pins lies on a boundary. */
  public boolean liesOn(Map<Integer, Double> pins, Spec.Boundary boundary) {
    return pins.entrySet().containsAll(straightening.pins(boundary.name()).entrySet());
  }

  /** Returns the names of a block's inputs. */
  public List<String> namesOf(Block block) {
    return block.isOutput()
        ? List.of("output")
        : block.inputs().stream()
            .map(input -> spec.structure().coordinates().get(input).name())
            .toList();
  }

  /**
   * Returns boundaries onto which x is projected in turn to reach a point, as in x^KM. In the
   * general route they may pin more than the point does.
   */
  public List<Flat> pathTo(Projection point) {
    List<Flat> flats = flats();
    List<Flat> path = new ArrayList<>();
    Set<Integer> missing = new TreeSet<>(point.pinnedBlocks());
    List<Predicate<Projection>> preferences =
        List.of(point::liesOn, pins -> pins.pinsWithin(point), pins -> true);
    for (Predicate<Projection> preferred : preferences) {
      List<Flat> found = new ArrayList<>();
      for (Flat flat : flats) {
        if (preferred.test(flat.pins())
            && missing.removeIf(block -> flat.pins().at(block) == point.at(block))) {
          found.add(flat);
        }
      }
      path.addAll(0, found);
    }
    return path;
  }
}
