package dev.selvage.analysis.internal.report;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.region.Profile;
import dev.selvage.internal.definition.Straightening;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.linear.Dense;
import dev.selvage.support.Figures;
import dev.selvage.support.InputValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A plane through the inputs, or a line if its two axes are one, with the boundaries drawn in. */
public final class Slice {
  private static final int CELLS = 48;
  private static final int MOST_NAMED = 3;

  private final Definition definition;
  private final double[] anchor;
  private final Extent across;
  private final Extent up;

  /** The anchor gives the inputs that are not axes. */
  public Slice(Definition definition, double[] anchor, int across, int up) {
    this(definition, anchor, Extent.of(definition, across), Extent.of(definition, up));
  }

  Slice(Definition definition, double[] anchor, Extent across, Extent up) {
    this.definition = definition;
    this.anchor = anchor.clone();
    this.across = across;
    this.up = up;
  }

  /** Returns a map of a function, with a gap where it is not finite. */
  public Chart map(String title, ToDoubleFunction<double[]> function) {
    boolean flat = across.index() == up.index();
    double[][] values =
        new double[across.cells(flat ? 8 * CELLS : CELLS)][flat ? 1 : up.cells(CELLS)];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values[i].length; j++) {
        double[] x = anchor.clone();
        x[up.index()] = up.valueAt(j + 0.5, values[i].length);
        x[across.index()] = across.valueAt(i + 0.5, values.length);
        values[i][j] = definition.allows(x) ? function.applyAsDouble(x) : Double.NaN;
      }
    }
    Map<String, List<List<Double>>> drawn = new TreeMap<>();
    Structure.absorbed(definition)
        .forEach(
            boundary ->
                drawn.put(
                    boundary.name(), trace(Straightening.of(definition).pins(boundary.name()))));
    drawn.values().removeIf(List::isEmpty);
    return flat
        ? curve(title + where(), values, drawn)
        : heat(title + where(), values, Colours.of(values), drawn);
  }

  /** Returns how densely some points lie, seen along the other inputs. */
  public Chart density(List<double[]> points) {
    boolean flat = across.index() == up.index();
    double[][] shares = new double[across.cells(CELLS / 3)][flat ? 1 : up.cells(CELLS / 3)];
    for (double[] x : points) {
      shares[across.cellOf(x[across.index()], shares.length)][
              up.cellOf(x[up.index()], shares[0].length)] +=
          100.0 / points.size();
    }
    if (flat) {
      return curve("% of survivors" + across.zoom(), shares, Map.of());
    }
    Arrays.stream(shares)
        .forEach(row -> Arrays.setAll(row, j -> row[j] == 0 ? Double.NaN : row[j]));
    return heat("% of survivors", shares, Colours.ofDensity(shares), Map.of());
  }

  /** Returns the least implausibility in each cell, seen along the other inputs. */
  double[][] least(Profile profile) {
    int columns = across.cells(CELLS / 3);
    int rows = up.cells(CELLS / 3);
    double[] least =
        profile.least(
            columns * rows,
            x ->
                across.holds(x[across.index()]) && up.holds(x[up.index()])
                    ? rows * across.cellOf(x[across.index()], columns)
                        + up.cellOf(x[up.index()], rows)
                    : -1,
            (x, cell) -> {
              across.moveInto(x, cell / rows, columns);
              up.moveInto(x, cell % rows, rows);
            });
    return Dense.matrix(columns, rows, (i, j) -> least[i * rows + j]);
  }

  Chart implausibility(double[][] least, Colours colours) {
    return heat("Least implausibility", least, colours, Map.of());
  }

  private Chart curve(String caption, double[][] values, Map<String, List<List<Double>>> drawn) {
    List<Object> points = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      points.add(
          List.of(
              across.position(across.valueAt(i + 0.5, values.length)),
              Double.isFinite(values[i][0]) ? values[i][0] : "-"));
    }
    Map<String, Object> series = across.series(points);
    List<Object> marks =
        drawn.values().stream().<Object>map(trace -> Map.of("xAxis", trace.get(0).get(0))).toList();
    series.put(
        "markLine",
        Map.of(
            "symbol",
            "none",
            "label",
            Map.of("show", false),
            "lineStyle",
            Map.of("color", Charts.RED),
            "data",
            marks));
    Map<String, Object> vertical = Charts.axis("");
    vertical.put("scale", false);
    return Charts.plot(caption, across.axis("bottom"), vertical, List.of(series));
  }

  private Chart heat(
      String caption, double[][] values, Colours colours, Map<String, List<List<Double>>> drawn) {
    List<Object> cells = new ArrayList<>();

    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values[i].length; j++) {
        if (Double.isFinite(values[i][j])) {
          cells.add(List.of(i, j, values[i][j]));
        }
      }
    }
    // A heat map needs axes of categories, which stay hidden behind the axes of values.
    List<Object> series =
        new ArrayList<>(
            List.of(
                Map.of(
                    "type",
                    "heatmap",
                    "xAxisIndex",
                    1,
                    "yAxisIndex",
                    1,
                    "progressive",
                    0,
                    "data",
                    cells)));
    drawn.forEach((name, trace) -> series.add(Charts.boundary(name, trace)));
    IntFunction<Map<String, Object>> hidden =
        count ->
            Map.of(
                "type",
                "category",
                "show",
                false,
                "data",
                IntStream.range(0, count).boxed().toList());
    Chart chart =
        Charts.plot(
            caption,
            List.of(across.axis("bottom"), hidden.apply(values.length)),
            List.of(up.axis("left"), hidden.apply(values[0].length)),
            series);
    Map<String, Object> key = new TreeMap<>(colours.key());
    key.putAll(Map.of("seriesIndex", 0, "right", 0, "top", "middle", "itemWidth", 12));
    chart.options().put("visualMap", key);
    chart.options().put("grid", Map.of("left", 62, "right", 84, "top", 24, "bottom", 46));
    return chart;
  }

  /**
   * Returns the places in the plane along a boundary; none if it misses the plane, or holds all of
   * it.
   */
  private List<List<Double>> trace(Map<Integer, Double> pins) {
    if (!pins.containsKey(across.index()) && !pins.containsKey(up.index())) {
      return List.of();
    }
    Extent free = pins.containsKey(across.index()) ? up : across;
    return IntStream.rangeClosed(0, CELLS)
        .mapToObj(
            step -> {
              double[] x = anchor.clone();
              x[free.index()] = free.valueAt(step, CELLS);
              return Straightening.of(definition).place(x, pins);
            })
        .filter(this::shows)
        .map(x -> List.of(across.position(x[across.index()]), up.position(x[up.index()])))
        .distinct()
        .toList();
  }

  private boolean shows(double[] x) {
    return IntStream.range(0, x.length)
        .allMatch(
            i ->
                i == across.index()
                    ? across.holds(x[i])
                    : i == up.index() ? up.holds(x[i]) : x[i] == anchor[i]);
  }

  private String where() {
    List<Integer> fixed =
        IntStream.range(0, anchor.length)
            .filter(i -> i != across.index() && i != up.index())
            .boxed()
            .toList();
    List<Integer> named =
        fixed.size() <= MOST_NAMED
            ? fixed
            : fixed.stream()
                .filter(i -> anchor[i] != definition.inputs().get(i).valueAt(0.5))
                .toList();
    String values =
        named.stream()
            .map(
                i ->
                    definition.inputs().get(i).name()
                        + " = "
                        + InputValues.text(definition.inputs().get(i), anchor[i], Figures::number))
            .collect(joining(", "));
    return (named.isEmpty() ? "" : " at " + values)
        + (named.size() < fixed.size() ? ", other inputs mid-range" : "");
  }
}
