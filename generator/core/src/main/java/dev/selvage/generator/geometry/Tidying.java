package dev.selvage.generator.geometry;

import static java.util.Objects.requireNonNull;

import dev.selvage.generator.spec.Spec;
import dev.selvage.internal.definition.Straightening;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Drops the boundaries that add nothing, and finds the blocks and groups of the rest. */
final class Tidying {
  private final Spec spec;
  private final Straightening straightening;
  private final int outputInput;
  private final List<Spec.Boundary> kept = new ArrayList<>();

  /** A boundary's pins, with the output's index among them if it does not know every output. */
  private record Piece(String name, SortedMap<Integer, Double> pins) {}

  Tidying(Spec spec) {
    this.spec = spec;
    straightening = spec.structure().straightening();
    outputInput = spec.structure().coordinates().size();
  }

  Geometry geometry() {
    List<Piece> pieces = pieces();
    List<Block> blocks = blocks(pieces);
    List<Flat> flats = pieces.stream().map(piece -> flat(piece, blocks)).toList();
    return new Geometry(
        spec, straightening, List.copyOf(kept), blocks, Group.split(Flat.tidy(flats)));
  }

  private List<Piece> pieces() {
    Map<SortedMap<Integer, Double>, List<Spec.Boundary>> byPlace = new LinkedHashMap<>();
    for (Spec.Boundary boundary :
        spec.absorbed().stream().sorted(Comparator.comparingInt(b -> pinsOf(b).size())).toList()) {
      if (boundary.values().keySet().stream().anyMatch(output -> !known(kept, boundary, output))) {
        kept.add(boundary);
        byPlace.computeIfAbsent(pinsOf(boundary), pins -> new ArrayList<>()).add(boundary);
      }
    }
    List<Piece> pieces = new ArrayList<>();
    byPlace.forEach((pins, here) -> pieces.addAll(piecesAt(here)));
    return pieces;
  }

  private List<Piece> piecesAt(List<Spec.Boundary> here) {
    Spec.Boundary first = here.get(0);
    if (IntStream.range(0, spec.outputs().size()).allMatch(output -> known(here, first, output))) {
      return List.of(new Piece(first.name(), pinsOf(first)));
    }
    List<Piece> pieces = new ArrayList<>();
    for (Spec.Boundary boundary : here) {
      for (int output : boundary.values().keySet()) {
        if (!known(kept.subList(0, kept.indexOf(boundary)), boundary, output)) {
          SortedMap<Integer, Double> pins = new TreeMap<>(pinsOf(boundary));
          pins.put(outputInput, (double) output);
          String suffix =
              boundary.values().size() > 1 ? "." + spec.outputs().get(output).name() : "";
          pieces.add(new Piece(boundary.name() + suffix, pins));
        }
      }
    }
    return pieces;
  }

  private boolean known(List<Spec.Boundary> others, Spec.Boundary boundary, int output) {
    return others.stream()
        .anyMatch(
            other ->
                other.values().containsKey(output)
                    && pinsOf(boundary).entrySet().containsAll(pinsOf(other).entrySet()));
  }

  private SortedMap<Integer, Double> pinsOf(Spec.Boundary boundary) {
    return straightening.pins(boundary.name());
  }

  private List<Block> blocks(List<Piece> pieces) {
    Map<List<Boolean>, List<Integer>> byPinners = new LinkedHashMap<>();
    for (int input = 0; input < outputInput; input++) {
      if (!spec.structure().coordinates().get(input).active()) {
        continue;
      }
      int each = input;
      List<Boolean> pinners = pieces.stream().map(piece -> piece.pins().containsKey(each)).toList();
      byPinners.computeIfAbsent(pinners, key -> new ArrayList<>()).add(input);
    }
    List<Block> blocks = new ArrayList<>();
    for (List<Integer> inputs : byPinners.values()) {
      List<List<Double>> values =
          pieces.stream().flatMap(piece -> valueOn(piece, inputs).stream()).distinct().toList();
      blocks.add(new Block(blocks.size(), List.copyOf(inputs), values, false));
    }
    if (spec.structure().outline().errorsSeparateOutputs()
        || pieces.stream().anyMatch(piece -> piece.pins().containsKey(outputInput))) {
      List<List<Double>> outputs =
          IntStream.range(0, spec.outputs().size())
              .mapToObj(output -> List.of((double) output))
              .toList();
      blocks.add(new Block(blocks.size(), List.of(outputInput), outputs, true));
    }
    return List.copyOf(blocks);
  }

  private static Flat flat(Piece piece, List<Block> blocks) {
    Projection pins = Projection.of(blocks.size(), Projection.HERE);
    for (Block block : blocks) {
      Optional<List<Double>> value = valueOn(piece, block.inputs());
      if (value.isPresent()) {
        pins = pins.with(block.index(), block.values().indexOf(value.get()));
      }
    }
    return new Flat(piece.name(), pins);
  }

  private static Optional<List<Double>> valueOn(Piece piece, List<Integer> inputs) {
    return piece.pins().containsKey(inputs.get(0))
        ? Optional.of(
            inputs.stream().map(input -> requireNonNull(piece.pins().get(input))).toList())
        : Optional.empty();
  }
}
