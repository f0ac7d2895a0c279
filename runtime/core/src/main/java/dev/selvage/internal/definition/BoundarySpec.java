package dev.selvage.internal.definition;

import dev.selvage.Definition;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** A boundary as a spec gives it. */
public record BoundarySpec(
    String name,
    Map<Integer, Double> pins,
    Map<Integer, Wall> walls,
    Map<Integer, Definition.Value> values,
    boolean absorbed)
    implements Definition.Boundary {
  /** Returns a boundary with no pins or values yet. */
  public static BoundarySpec of(String name) {
    return new BoundarySpec(name, new TreeMap<>(), new TreeMap<>(), new TreeMap<>(), true);
  }

  @Override
  public Map<Integer, String> movingPins() {
    Map<Integer, String> texts = new TreeMap<>();
    walls.forEach((input, wall) -> texts.put(input, wall.text()));
    return texts;
  }

  public BoundarySpec with(Map<Integer, Definition.Value> others) {
    return new BoundarySpec(name, pins, walls, others, absorbed);
  }

  public BoundarySpec withAbsorbed(boolean other) {
    return new BoundarySpec(name, pins, walls, values, other);
  }

  BoundarySpec unmodifiable() {
    return new BoundarySpec(
        name,
        Collections.unmodifiableMap(pins),
        walls,
        Collections.unmodifiableMap(values),
        absorbed);
  }
}
