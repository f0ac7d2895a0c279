package dev.selvage.generator.spec;

import static java.util.stream.Collectors.joining;

import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.InputSpec;
import dev.selvage.internal.definition.Intersection;
import dev.selvage.internal.definition.RangeMinimiser;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.definition.Wall;
import dev.selvage.support.Figures;
import dev.selvage.support.InputValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Checks the boundaries' pins: each alone, and then those that move together. */
final class PinChecker {
  private static final int DESCENTS = 8;

  record Pins(
      SortedMap<Integer, Double> constant,
      SortedMap<Integer, KnownFunction.Written> moving,
      Set<Integer> inputs) {}

  private record Moving(String boundary, int input, KnownFunction.Written formula, Place place) {}

  private final Faults faults;
  private final Fields fields;
  private final List<String> names;
  private final List<InputSpec> inputs;
  private final List<Moving> moving = new ArrayList<>();

  PinChecker(Faults faults, Fields fields, List<String> names, List<InputSpec> inputs) {
    this.faults = faults;
    this.fields = fields;
    this.names = names;
    this.inputs = inputs;
  }

  /**
   * No distance is measured to a boundary that is not absorbed, so it may pin any input anywhere.
   */
  Pins check(String boundary, List<Draft.Pin> given, boolean absorbed) {
    SortedMap<Integer, Double> constant = new TreeMap<>();
    SortedMap<Integer, KnownFunction.Written> formulas = new TreeMap<>();
    Set<Integer> pinned = new TreeSet<>();
    for (Draft.Pin pin : given) {
      int input = fields.indexOf(pin.input(), "input", names);
      Text value = input < 0 ? pin.value() : asNumber(inputs.get(input).axis(), pin.value());
      KnownFunction.Written written =
          fields
              .formula(value, names)
              .map(formula -> KnownFunction.Written.of(formula, value.value()))
              .orElse(null);
      if (input < 0 || written == null) {
        continue;
      }
      if (written.reads().isEmpty()) {
        constant.put(input, constant(boundary, input, value, absorbed));
      } else if (inputs.get(input).axis().periodic()) {
        faults.add(
            value.place(),
            "on boundary "
                + boundary
                + ", the pin of "
                + names.get(input)
                + " moves, which that of a periodic input cannot; give a constant, or drop periodic");
      } else {
        // One spelling stands for all, so that the runtime sees one wall.
        KnownFunction.Written first =
            moving.stream()
                .map(Moving::formula)
                .filter(other -> other.formula().equals(written.formula()))
                .findFirst()
                .orElse(written);
        formulas.put(input, first);
        moving.add(new Moving(boundary, input, first, pin.value().place()));
      }
      if (absorbed && !inputs.get(input).axis().active()) {
        faults.add(
            pin.input().place(),
            "boundary "
                + boundary
                + " pins "
                + names.get(input)
                + ", which is not active; make it active, or drop the boundary");
      }
      if (!pinned.add(input)) {
        faults.add(
            pin.input().place(),
            "boundary " + boundary + " pins " + names.get(input) + " twice; keep one");
      }
    }
    return new Pins(
        Collections.unmodifiableSortedMap(constant),
        Collections.unmodifiableSortedMap(formulas),
        pinned);
  }

  /** A category is pinned by a level's name, which stands for its index. */
  private Text asNumber(Axis axis, Text pin) {
    return axis.levels().isEmpty()
        ? pin
        : new Text(
            String.valueOf(
                Math.max(0, fields.indexOf(pin, "level of " + axis.name() + ",", axis.levels()))),
            pin.place());
  }

  private double constant(String boundary, int input, Text text, boolean absorbed) {
    double value = fields.number(text, "a pin of boundary " + boundary);
    if (absorbed && !Double.isNaN(value)) {
      InputValues.objection(inputs.get(input).axis(), value)
          .ifPresent(
              objection -> faults.add(text.place(), "on boundary " + boundary + ", " + objection));
    }
    Axis axis = inputs.get(input).axis();
    return absorbed && axis.accepts(value) ? axis.canonical(value) : value;
  }

  /** The change of coordinates can be undone only if no pin reads an input that it changes. */
  void checkReads() {
    for (Moving pin : moving) {
      if (pin.formula().size() > Limits.PIN_PARTS) {
        fault(
            pin,
            "has "
                + pin.formula().size()
                + " parts, and the limit is "
                + Limits.PIN_PARTS
                + "; simplify it");
      }
      if (pin.formula().reads().contains(pin.input())) {
        fault(pin, "reads its own input; solve it for " + names.get(pin.input()));
      }
      moving.stream()
          .filter(
              other ->
                  other.input() != pin.input() && pin.formula().reads().contains(other.input()))
          .findFirst()
          .ifPresent(
              other ->
                  fault(
                      pin,
                      "reads "
                          + names.get(other.input())
                          + ", which has a moving pin on boundary "
                          + other.boundary()
                          + "; write it in inputs whose pins are constants, or leave out one of the boundaries"));
    }
  }

  void checkWalls(Spec spec) {
    if (moving.isEmpty()) {
      return;
    }
    Structure outline = spec.structure();
    Set<Integer> seen = new HashSet<>();
    for (Moving pin : moving) {
      Axis axis = spec.inputs().get(pin.input());
      List<Wall> walls = outline.straightening().walls(pin.input());
      if (RangeMinimiser.starts(outline)
          .noneMatch(x -> axis.accepts(pin.formula().formula().evaluate(x)))) {
        double[] x = Intersection.samples(outline, Map.of(), 1).get(0);
        fault(
            pin,
            "has no usable value anywhere that it was tried: "
                + InputValues.objection(axis, pin.formula().formula().evaluate(x)).orElseThrow());
      } else if (walls.size() > 1 && seen.add(pin.input())) {
        String all = Words.list(walls.stream().map(wall -> Words.quote(wall.text())).toList());
        if (walls.size() > 2) {
          faults.add(
              pin.place(),
              axis.name()
                  + " has "
                  + walls.size()
                  + " distinct pins, "
                  + all
                  + ", and with one that moves the limit is two; leave out the boundaries that tell least");
        } else if (RangeMinimiser.starts(outline)
            .allMatch(x -> !Intersection.differ(walls.get(0).at(x), walls.get(1).at(x), 0))) {
          faults.add(
              pin.place(),
              "the pins of " + axis.name() + ", " + all + ", are one wall; write them alike");
        } else {
          meeting(outline, walls.get(0), walls.get(1))
              .ifPresent(
                  where ->
                      faults.add(
                          pin.place(),
                          "the two pins of "
                              + axis.name()
                              + ", "
                              + all
                              + ", meet within the ranges, near "
                              + where
                              + "; narrow the ranges so that the walls stay apart, or leave out one of the boundaries"));
        }
      }
    }
  }

  private Optional<String> meeting(Structure outline, Wall lower, Wall upper) {
    ToDoubleFunction<double[]> gap =
        x -> {
          double between = upper.at(x) - lower.at(x);
          return Double.isNaN(between) ? Double.POSITIVE_INFINITY : between;
        };
    ToDoubleFunction<double[]> size = x -> Math.abs(gap.applyAsDouble(x));
    List<double[]> starts =
        RangeMinimiser.starts(outline).sorted(Comparator.comparingDouble(size)).toList();
    boolean cross =
        starts.stream().anyMatch(x -> gap.applyAsDouble(x) < 0)
            && starts.stream().anyMatch(x -> gap.applyAsDouble(x) > 0);
    return starts.stream()
        .limit(DESCENTS)
        .filter(x -> RangeMinimiser.reachesZero(x, size, outline.axes()) || cross)
        .findFirst()
        .map(
            x ->
                Stream.concat(lower.reads().stream(), upper.reads().stream())
                    .distinct()
                    .sorted()
                    .map(input -> names.get(input) + " = " + Figures.number(x[input]))
                    .collect(joining(", ")));
  }

  private void fault(Moving pin, String cause) {
    faults.add(
        pin.place(),
        "on boundary "
            + pin.boundary()
            + ", the pin of "
            + names.get(pin.input())
            + ", "
            + Words.quote(pin.formula().text())
            + ", "
            + cause);
  }
}
