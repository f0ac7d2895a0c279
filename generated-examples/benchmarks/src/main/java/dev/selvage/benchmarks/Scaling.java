package dev.selvage.benchmarks;

import static java.util.stream.Collectors.joining;

import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.analysis.Fit;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times a fit and a prediction as the runs grow, and gives a Markdown table and an SVG plot. */
final class Scaling {
  private static final int POINTS = 5000;
  private static final int WIDTH = 330;
  private static final int HEIGHT = 220;
  private static final List<String> COLOURS = List.of("#555555", "#0072b2", "#d55e00");

  /** The fit is in seconds on all cores, and a point's mean and variance in µs on one. */
  private record Timing(Route route, int rows, double fit, double point, double error) {}

  private Scaling() {}

  static void run(Path plot) throws IOException {
    LargeTables arm = LargeTables.robotArm();
    LargeTables series = LargeTables.series();
    // Once for the JIT.
    time(arm, Route.NEIGHBOURS, 5000);
    time(series, Route.GRID, 5000);
    List<Timing> timings =
        Stream.of(
                Stream.of(1000, 2000, 4000).map(rows -> time(arm, Route.DENSE, rows)),
                Stream.of(5000, 20_000, 100_000).map(rows -> time(series, Route.GRID, rows)),
                Stream.of(4000, 20_000, 200_000, 1_000_000)
                    .map(rows -> time(arm, Route.NEIGHBOURS, rows)))
            .flatMap(each -> each)
            .toList();
    System.out.println("| Route | Rows | Fit | One point | Error |\n|---|---|---|---|---|");
    timings.forEach(
        own ->
            System.out.printf(
                Locale.ROOT,
                "| %s | %,d | %.1f s | %.0f µs | %.2g |%n",
                own.route,
                own.rows,
                own.fit,
                own.point,
                own.error));
    Files.writeString(
        plot,
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 880 300' font-family='sans-serif' font-size='12'>\n"
            + "<rect width='880' height='300' fill='white'/>\n"
            + panel(timings, 60, "Seconds to fit", Timing::fit, -1)
            + panel(timings, 495, "Microseconds to predict a point", Timing::point, 0)
            + "</svg>\n");
  }

  private static Timing time(LargeTables table, Route route, int rows) {
    Runs runs = table.runs(rows);
    long start = System.nanoTime();
    Predictor fitted = new Fit().route(route).run(table.emulator(), runs).emulator();
    double fit = (System.nanoTime() - start) / 1e9;
    double[] means = new double[POINTS];
    double[][] points = {};
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 4; round++) {
      points = table.points(POINTS, 0, 10 + round);
      start = System.nanoTime();
      fitted.predict(points, means, new double[POINTS]);
      best = Math.min(best, (System.nanoTime() - start) / 1e3 / POINTS);
    }
    double[] truths = Stream.of(points).mapToDouble(table.simulator()).toArray();
    double centre = DoubleStream.of(truths).average().orElseThrow();
    double error =
        IntStream.range(0, POINTS).mapToDouble(i -> Math.pow(means[i] - truths[i], 2)).sum()
            / DoubleStream.of(truths).map(y -> Math.pow(y - centre, 2)).sum();
    return new Timing(route, rows, fit, best, Math.sqrt(error));
  }

  /** Both axes are logarithmic: from 1,000 rows to a million, and three decades from the lowest. */
  private static String panel(
      List<Timing> timings, int left, String title, ToDoubleFunction<Timing> value, int lowest) {
    StringBuilder svg =
        new StringBuilder(
            "<g transform='translate(%d 35)'><text y='-15' font-weight='bold'>%s</text>%n"
                .formatted(left, title));
    for (int decade = 0; decade <= 3; decade++) {
      int x = decade * WIDTH / 3;
      int y = HEIGHT - decade * HEIGHT / 3;
      svg.append("<path d='M%d 0V%dM0 %dH%d' stroke='#dddddd'/>".formatted(x, HEIGHT, y, WIDTH));
      svg.append(
          String.format(
              Locale.ROOT,
              "<text x='%d' y='%d' text-anchor='middle'>%,d rows</text>",
              x,
              HEIGHT + 20,
              Math.round(Math.pow(10, 3 + decade))));
      svg.append(
          "<text x='-8' y='%d' text-anchor='end'>%s</text>%n"
              .formatted(y + 4, BigDecimal.ONE.scaleByPowerOfTen(lowest + decade).toPlainString()));
    }
    for (Route route : Route.values()) {
      String line =
          timings.stream()
              .filter(own -> own.route == route)
              .map(
                  own ->
                      Math.round((Math.log10(own.rows) - 3) * WIDTH / 3)
                          + ","
                          + Math.round(
                              HEIGHT
                                  - (Math.log10(value.applyAsDouble(own)) - lowest) * HEIGHT / 3))
              .collect(joining(" "));
      String colour = COLOURS.get(List.of(Route.values()).indexOf(route));
      svg.append(
          "<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>"
              .formatted(line, colour));
      svg.append(
          "<text x='250' y='%d' fill='%s'>%s</text>%n"
              .formatted(175 + 16 * COLOURS.indexOf(colour), colour, route));
    }
    return svg.append("</g>\n").toString();
  }
}
