package dev.selvage.analysis.internal.report;

import dev.selvage.Definition;
import dev.selvage.Scale;
import dev.selvage.internal.definition.Intersection;
import dev.selvage.internal.definition.Straightening;
import dev.selvage.internal.definition.Structure;
import dev.selvage.support.Figures;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * An axis, as fractions of its input's range. It is stretched to show any boundary near the range.
 */
record Extent(int index, Definition.Input input, double from, double to) {
  private static final int SAMPLES = 48;
  private static final int MOST_STEPS = 48;

  /** Returns the range, stretched to show any boundary near it. */
  static Extent of(Definition definition, int index) {
    Definition.Input input = definition.inputs().get(index);
    DoubleSummaryStatistics ends =
        DoubleStream.concat(
                DoubleStream.of(0, 1),
                Structure.absorbed(definition).stream()
                    .map(boundary -> Straightening.of(definition).pins(boundary.name()))
                    .filter(pins -> pins.containsKey(index))
                    .flatMap(pins -> Intersection.samples(definition, pins, SAMPLES).stream())
                    .mapToDouble(x -> input.fractionOf(x[index]))
                    .filter(u -> u > -1 && u < 2))
            .summaryStatistics();
    return new Extent(index, input, ends.getMin(), ends.getMax());
  }

  /** Returns the range or, if some points fill little of it, their neighbourhood. */
  static Extent around(Definition definition, int index, List<double[]> points) {
    Definition.Input input = definition.inputs().get(index);
    if (input.integer()) {
      return new Extent(index, input, 0, 1);
    }
    DoubleSummaryStatistics ends =
        points.stream().mapToDouble(x -> input.fractionOf(x[index])).summaryStatistics();
    double width = ends.getMax() - ends.getMin();
    // A half would put the outermost points on the edges of cells.
    double margin = 0.51 * width;
    boolean narrow = width > 1e-13 && width < 0.3;
    double from = narrow ? Math.max(0, ends.getMin() - margin) : 0;
    double to = narrow ? Math.min(1, ends.getMax() + margin) : 1;
    return new Extent(index, input, Math.min(from, ends.getMin()), Math.max(to, ends.getMax()));
  }

  /** Returns the cell that a value lies in or is nearest to. */
  int cellOf(double value, int cells) {
    return Math.max(
        0, Math.min(cells - 1, (int) ((fractionOf(value) - from) / (to - from) * cells)));
  }

  /** A whole number stands in the middle of its own part of the axis. */
  private double fractionOf(double value) {
    return isStepped()
        ? (value - input.min() + 0.5) / (valueAt(1, 1) - input.min() + 1)
        : input.fractionOf(value);
  }

  /** Returns whether each whole number has an equal part of the axis. */
  private boolean isStepped() {
    return input.integer()
        && from == 0
        && to == 1
        && (input.scale() == Scale.RAW || input.scale() == Scale.LINEAR);
  }

  /**
   * Returns how many cells to draw: one for each whole number if they are few, and otherwise the
   * usual.
   */
  int cells(int usual) {
    return hasOwnCells() ? (int) (end() - start()) : usual;
  }

  private boolean hasOwnCells() {
    return isStepped() && (end() - start() <= MOST_STEPS || !input.levels().isEmpty());
  }

  /**
   * Returns a curve through some points. A category's levels have no order, so they stand apart.
   */
  Map<String, Object> series(List<?> points) {
    return input.levels().isEmpty()
        ? Charts.line(points, Charts.BLUE, "solid")
        : new TreeMap<>(
            Map.of(
                "type",
                "scatter",
                "data",
                points.stream().distinct().toList(),
                "itemStyle",
                Map.of("color", Charts.BLUE)));
  }

  void moveInto(double[] x, int cell, int cells) {
    x[index] =
        hasOwnCells()
            ? valueAt(cell + 0.5, cells)
            : Math.max(valueAt(cell, cells), Math.min(valueAt(cell + 1, cells), x[index]));
  }

  double valueAt(double cell, int cells) {
    return input.valueAt(from + (to - from) * cell / cells);
  }

  double position(double value) {
    return Charts.position(value, input.scale());
  }

  boolean holds(double value) {
    double fraction = input.fractionOf(value);
    return fraction >= from - 1e-9 && fraction <= to + 1e-9;
  }

  /** Returns words for a caption, if the axis shows only a part of the range. */
  String zoom() {
    double width = input.max() - input.min();
    return from > 0 || to < 1
        ? ", zoomed in; the whole range is "
            + Figures.number(input.min(), width)
            + " to "
            + Figures.number(input.max(), width)
        : "";
  }

  double start() {
    return position(valueAt(0, 1)) - (isStepped() ? 0.5 : 0);
  }

  double end() {
    return position(valueAt(1, 1)) + (isStepped() ? 0.5 : 0);
  }

  Map<String, Object> axis(String side) {
    Map<String, Object> axis = Charts.axis(input.name(), input.scale());
    if (!input.levels().isEmpty()) {
      axis.putAll(
          Map.of(
              "type",
              "category",
              "data",
              input.levels(),
              "position",
              side,
              "axisLabel",
              Map.of(
                  "interval",
                  0,
                  "rotate",
                  input.levels().size() > 5 && side.equals("bottom") ? 45 : 0)));
      return axis;
    }
    axis.putAll(
        Map.of(
            "min",
            start(),
            "max",
            end(),
            "position",
            side,
            "splitLine",
            Map.of("show", false),
            "axisLabel",
            Map.of("showMinLabel", false, "showMaxLabel", false)));
    return axis;
  }
}
