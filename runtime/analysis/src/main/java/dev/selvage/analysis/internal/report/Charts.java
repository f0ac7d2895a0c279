package dev.selvage.analysis.internal.report;

import dev.selvage.analysis.internal.validation.Outcome;
import dev.selvage.analysis.internal.validation.Score;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kinds of chart that the reports draw. */
public final class Charts {
  static final String BLUE = "#2b6cb0";
  static final String PALE = "#9dbde0";
  static final String RED = "#d7301f";
  static final List<String> SEQUENTIAL =
      List.of("#440154", "#3b528b", "#21918c", "#5ec962", "#fde725");
  private static final int MOST_POINTS = 2000;

  private Charts() {}

  /** Returns each prediction ± 3 sd against its truth, in red where the interval misses. */
  public static Chart intervals(String caption, Score score) {
    List<Object> series = new ArrayList<>();
    for (boolean missed : List.of(false, true)) {
      List<Outcome> shown =
          shown(score).filter(each -> (Math.abs(each.standardised()) > 3) == missed).toList();
      // One broken line draws all the bars, and the axis then makes room for them.
      List<Object> bars = new ArrayList<>();
      for (Outcome each : shown) {
        double reach = 3 * Math.sqrt(each.variance());
        bars.addAll(
            List.of(
                List.of(each.truth(), each.mean() - reach),
                List.of(each.truth(), each.mean() + reach),
                List.of(each.truth(), "-")));
      }
      series.add(line(bars, missed ? RED : PALE, "solid"));
      series.add(
          dots(
              shown.stream().map(each -> List.of(each.truth(), each.mean())).toList(),
              missed ? RED : BLUE));
    }
    DoubleSummaryStatistics truths = shown(score).mapToDouble(Outcome::truth).summaryStatistics();
    series.add(
        line(
            List.of(
                List.of(truths.getMin(), truths.getMin()),
                List.of(truths.getMax(), truths.getMax())),
            "#222",
            "solid"));
    return plot(caption, axis("simulator"), axis("emulator"), series);
  }

  /** Returns the standardised errors against the predicted means. */
  public static Chart standardisedErrors(Score score) {
    List<Object> series = new ArrayList<>();
    for (boolean missed : List.of(false, true)) {
      series.add(
          dots(
              shown(score)
                  .filter(each -> !each.known() && (Math.abs(each.standardised()) > 3) == missed)
                  .map(each -> List.of(each.mean(), each.standardised()))
                  .toList(),
              missed ? RED : BLUE));
    }
    DoubleSummaryStatistics means = shown(score).mapToDouble(Outcome::mean).summaryStatistics();
    for (int limit : List.of(-3, 3)) {
      series.add(
          line(
              List.of(List.of(means.getMin(), limit), List.of(means.getMax(), limit)),
              "#222",
              "dashed"));
    }
    return plot("Standardised errors", axis("emulator"), axis("(truth − mean) / sd"), series);
  }

  static Chart plot(String caption, Object horizontal, Object vertical, List<Object> series) {
    return new Chart(
        caption,
        new TreeMap<>(
            Map.of(
                "grid",
                Map.of("left", 62, "right", 20, "top", 12, "bottom", 46),
                "xAxis",
                horizontal,
                "yAxis",
                vertical,
                "series",
                series)));
  }

  static Map<String, Object> axis(String name) {
    return new TreeMap<>(
        Map.of(
            "type",
            "value",
            "scale",
            true,
            "name",
            name,
            "nameLocation",
            "middle",
            "nameGap",
            32,
            "axisLine",
            Map.of("onZero", false)));
  }

  static Map<String, Object> line(List<?> points, String colour, String style) {
    return new TreeMap<>(
        Map.of(
            "type",
            "line",
            "symbol",
            "none",
            "data",
            points,
            "lineStyle",
            Map.of("color", colour, "width", 1.5, "type", style)));
  }

  /** Returns a boundary's line, curve or point, with its name. */
  static Map<String, Object> boundary(String name, List<List<Double>> trace) {
    List<Object> points = new ArrayList<>(trace);
    int labelled = trace.size() / 4;
    // As the point's name, which no template reads.
    points.set(
        labelled,
        Map.of(
            "name",
            name,
            "value",
            trace.get(labelled),
            "symbolSize",
            trace.size() == 1 ? 9 : 1,
            "label",
            Map.of("show", true)));
    Map<String, Object> series = line(points, RED, "solid");
    series.putAll(
        Map.of(
            "symbol",
            "circle",
            "symbolSize",
            0,
            "z",
            5,
            "clip",
            false,
            "itemStyle",
            Map.of("color", RED),
            "lineStyle",
            Map.of("color", RED, "width", 3),
            "label",
            Map.of(
                "formatter",
                "{b}",
                "position",
                "right",
                "color",
                "#fff",
                "backgroundColor",
                RED,
                "padding",
                2)));
    return series;
  }

  static Map<String, Object> dots(List<?> points, String colour) {
    return new TreeMap<>(
        Map.of(
            "type",
            "scatter",
            "symbolSize",
            5,
            "z",
            3,
            "data",
            points,
            "itemStyle",
            Map.of("color", colour)));
  }

  /** Of very many, the worst and an even sample of the rest. */
  private static Stream<Outcome> shown(Score score) {
    List<Outcome> all = score.outcomes();
    int step = 1 + all.size() / MOST_POINTS;
    return Stream.concat(
            score.worst(20).stream(),
            IntStream.range(0, all.size()).filter(i -> i % step == 0).mapToObj(all::get))
        .distinct();
  }
}
