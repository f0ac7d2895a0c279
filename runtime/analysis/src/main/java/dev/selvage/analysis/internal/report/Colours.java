package dev.selvage.analysis.internal.report;

import dev.selvage.support.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** How a heat map colours its values, as the options of ECharts' visual map. */
record Colours(Map<String, Object> key) {
  private static final List<String> VIRIDIS =
      List.of("#440154", "#3b528b", "#21918c", "#5ec962", "#fde725");

  /** Blue always means survivors, and orange what is ruled out. */
  private static final List<String> BLUES = List.of("#c6dbef", "#5ba3d0", "#08519c");

  private static final List<String> ORANGES = List.of("#fee0b6", "#fdb863", "#e08214", "#a04f06");

  /** The multiples of the cut-off at which the orange darkens. */
  private static final double[] DARKER = {1.5, 3, 10};

  static Colours of(double[][] values) {
    return withoutPeaks(sorted(values), VIRIDIS);
  }

  static Colours ofDensity(double[][] shares) {
    double[] sorted = sorted(shares);
    return smooth(0, sorted[sorted.length - 1], "", BLUES);
  }

  /** Returns the colours that all a page's maps share, given all their values. */
  static Colours ofImplausibility(double cutoff, double[][] values) {
    double[] sorted = sorted(values);
    if (sorted[0] > cutoff) {
      return withoutPeaks(sorted, ORANGES);
    }
    List<Object> pieces = new ArrayList<>();
    for (int k = 0; k < BLUES.size(); k++) {
      pieces.add(
          piece(
              k == 0 ? -1 : cutoff * k / BLUES.size(),
              cutoff * ((k + 1.0) / BLUES.size()),
              BLUES.get(BLUES.size() - 1 - k)));
    }
    double from = cutoff;
    for (int k = 0; k < DARKER.length; k++) {
      double to = cutoff * DARKER[k];
      pieces.add(piece(from, to, ORANGES.get(k)));
      from = to;
    }
    pieces.add(
        Map.of(
            "gt", from, "label", "> " + Figures.number(from), "color", ORANGES.get(DARKER.length)));
    return new Colours(
        Map.of(
            "type",
            "piecewise",
            "pieces",
            pieces,
            "itemHeight",
            12,
            "itemGap",
            5,
            "align",
            "left"));
  }

  private static Map<String, Object> piece(double from, double to, String colour) {
    return Map.of("gt", from, "lte", to, "label", "≤ " + Figures.number(to), "color", colour);
  }

  /** Stops short of the greatest value if a few would otherwise take most of the colours. */
  private static Colours withoutPeaks(double[] sorted, List<String> colours) {
    double most = sorted[sorted.length - 1];
    double reach = 2 * (sorted[sorted.length * 19 / 20] - sorted[0]);
    double high = reach > 0 ? Math.min(most, sorted[0] + reach) : most;
    return smooth(sorted[0], high, high < most ? "≥ " : "", colours);
  }

  private static Colours smooth(double low, double high, String sign, List<String> colours) {
    return new Colours(
        Map.of(
            "min",
            low,
            "max",
            Math.max(high, low + 1e-12 * Math.max(1e-100, Math.abs(low))),
            "text",
            List.of(sign + Figures.number(high, high - low), Figures.number(low, high - low)),
            "itemHeight",
            100,
            "inRange",
            Map.of("color", colours)));
  }

  /** Returns the finite values, or 0 if there are none. */
  private static double[] sorted(double[][] values) {
    double[] finite =
        Stream.of(values)
            .flatMapToDouble(DoubleStream::of)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return finite.length == 0 ? new double[1] : finite;
  }
}
