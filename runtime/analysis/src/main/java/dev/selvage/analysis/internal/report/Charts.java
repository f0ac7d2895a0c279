package dev.selvage.analysis.internal.report;

import dev.selvage.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The pieces that charts are made of. */
final class Charts {
  static final String BLUE = "#2b6cb0";
  static final String PALE = "#9dbde0";
  static final String RED = "#d7301f";

  private Charts() {}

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

  /** Returns an axis whose positions are on a scale, and which the page labels in natural units. */
  static Map<String, Object> axis(String name, Scale scale) {
    if (scale != Scale.LOG && scale != Scale.SQRT) {
      return axis(name);
    }
    String word = scale == Scale.LOG ? "log" : "square root";
    Map<String, Object> axis = axis(name + " (" + word + " scale)");
    axis.put("positions", word);
    return axis;
  }

  /** Returns where a value lies on such an axis. */
  static double position(double value, Scale scale) {
    return scale == Scale.LOG
        ? Math.log10(value)
        : scale == Scale.SQRT ? Math.sqrt(Math.max(0, value)) : value;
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
                "offset",
                List.of(0, -12),
                "color",
                "#fff",
                "backgroundColor",
                RED,
                "fontSize",
                12,
                "lineHeight",
                12,
                "padding",
                List.of(4, 5, 2, 5))));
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
}
