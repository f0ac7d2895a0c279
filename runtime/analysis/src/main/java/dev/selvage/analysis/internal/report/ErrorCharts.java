package dev.selvage.analysis.internal.report;

import dev.selvage.Scale;
import dev.selvage.analysis.internal.validation.HeldOutResult;
import dev.selvage.analysis.internal.validation.Score;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts of how well one output was predicted. */
public final class ErrorCharts {
  private static final int MOST_POINTS = 2000;

  /** Of very many, the worst and an even sample of the rest. */
  private final List<HeldOutResult> shown;

  /** Whether linear axes would pile most results into one corner. */
  private final boolean logged;

  /** Where a bar that reaches 0 ends, on a log axis. */
  private final double floor;

  public ErrorCharts(Score score) {
    List<HeldOutResult> all = score.outcomes();
    int step = 1 + all.size() / MOST_POINTS;
    shown =
        Stream.concat(
                score.worst(20).stream(),
                IntStream.range(0, all.size()).filter(i -> i % step == 0).mapToObj(all::get))
            .distinct()
            .toList();
    double[] sorted =
        shown.stream()
            .flatMapToDouble(each -> DoubleStream.of(each.truth(), each.mean()))
            .sorted()
            .toArray();
    floor = sorted[0] / 2;
    logged =
        floor > 0
            && sorted[sorted.length - 1]
                > Math.max(100 * sorted[0], 10 * sorted[sorted.length / 2]);
  }

  /** Returns each prediction ± 3 sd against its truth, in red where the interval misses. */
  public Chart intervals(String caption) {
    List<Object> series = new ArrayList<>();
    for (boolean missed : List.of(false, true)) {
      // One broken line draws all the bars, and the axis then makes room for them.
      List<Object> bars = new ArrayList<>();
      for (HeldOutResult each : those(missed).toList()) {

        double truth = position(each.truth());
        bars.addAll(
            List.of(
                List.of(truth, position(each.deviating(-3))),
                List.of(truth, position(Math.min(Double.MAX_VALUE, each.deviating(3)))),
                List.of(truth, "-")));
      }
      series.add(Charts.line(bars, missed ? Charts.RED : Charts.PALE, "solid"));
      series.add(
          dots(
              those(missed).map(each -> List.of(position(each.truth()), position(each.mean()))),
              missed));
    }
    DoubleSummaryStatistics truths =
        shown.stream().mapToDouble(each -> position(each.truth())).summaryStatistics();
    series.add(
        Charts.line(
            List.of(
                List.of(truths.getMin(), truths.getMin()),
                List.of(truths.getMax(), truths.getMax())),
            "#222",
            "solid"));
    return Charts.plot(caption, axis("truth"), axis("mean"), series);
  }

  /** Returns the standardised errors against the predicted means. */
  Chart standardised() {
    List<Object> series = new ArrayList<>();
    for (boolean missed : List.of(false, true)) {
      series.add(
          dots(
              those(missed)
                  .filter(each -> !each.known())
                  .map(each -> List.of(position(each.mean()), each.standardised())),
              missed));
    }
    DoubleSummaryStatistics means =
        shown.stream().mapToDouble(each -> position(each.mean())).summaryStatistics();
    for (int limit : List.of(-3, 3)) {
      series.add(
          Charts.line(
              List.of(List.of(means.getMin(), limit), List.of(means.getMax(), limit)),
              "#222",
              "dashed"));
    }
    return Charts.plot(
        "Standardised errors", axis("mean"), Charts.axis("(truth − mean) / sd"), series);
  }

  private Stream<HeldOutResult> those(boolean missed) {
    return shown.stream().filter(each -> (Math.abs(each.standardised()) > 3) == missed);
  }

  private double position(double value) {
    return logged ? Math.log10(Math.max(floor, value)) : value;
  }

  private Map<String, Object> axis(String name) {
    return Charts.axis(name, logged ? Scale.LOG : Scale.RAW);
  }

  private static Map<String, Object> dots(Stream<List<Double>> points, boolean missed) {
    return Charts.dots(points.toList(), missed ? Charts.RED : Charts.BLUE);
  }
}
