package dev.selvage.analysis.internal.fit;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.Runs;
import dev.selvage.internal.update.OutputSpread;
import dev.selvage.support.Figures;
import dev.selvage.support.Notes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Names the results that are wildly out of line with the rest, as a code for failure is. */
final class Outliers {
  /** A result is wild if the gap to the others is so many times their whole range. */
  private static final double WILD = 10;

  private static final int FEWEST_OTHERS = 5;
  private static final int MOST_NAMED = 5;

  /** As in −99, 9999 or −999.9. */
  private static final Pattern NINES = Pattern.compile("-?99+(\\.9+)?");

  private Outliers() {}

  static List<String> warnings(Definition definition, Runs runs) {
    double[][] results = runs.outputs();
    List<String> warnings = new ArrayList<>();
    for (int output = 0; output < definition.outputs().size(); output++) {
      int own = output;
      double[] usual = usual(OutputSpread.finite(results, output));
      List<String> wild =
          IntStream.range(0, results.length)
              .filter(
                  run ->
                      results[run][own] < usual[0] || results[run][own] > usual[usual.length - 1])
              .mapToObj(run -> Figures.number(results[run][own]) + " at " + runs.label(run))
              .toList();
      if (!wild.isEmpty()) {
        warnings.add(
            Notes.warning(
                definition.outputs().get(output).name()
                    + " lies between "
                    + Figures.number(usual[0])
                    + " and "
                    + Figures.number(usual[usual.length - 1])
                    + ", but is "
                    + wild.stream().limit(MOST_NAMED).collect(joining(", "))
                    + (wild.size() > MOST_NAMED
                        ? " and as far off in " + (wild.size() - MOST_NAMED) + " more runs"
                        : "")
                    + "; the fit takes that as a true result. If it marks a failed run, write NA and pass --skip-failed"));
      }
    }
    return warnings;
  }

  /**
   * Returns the results that are in line. It grows the middle half of the distinct values outwards,
   * so that wild ones cannot hide each other.
   */
  private static double[] usual(double[] results) {
    double[] values = DoubleStream.of(results).distinct().sorted().toArray();
    int from = values.length / 4;
    int to = values.length - 1 - from;
    if (values.length <= FEWEST_OTHERS) {
      return values;
    }
    while (true) {
      double low = values[from];
      double high = values[to];
      if (from > 0 && !isWild(values[from - 1], low, high)) {
        from--;
      } else if (to < values.length - 1 && !isWild(values[to + 1], high, low)) {
        to++;
      } else {
        return to - from + 1 < FEWEST_OTHERS ? values : Arrays.copyOfRange(values, from, to + 1);
      }
    }
  }

  /** Returns whether a value is out of line with those from the nearest to the furthest. */
  private static boolean isWild(double value, double nearest, double furthest) {
    double gap = Math.abs(value - nearest) / Math.abs(nearest - furthest);
    if ((gap > 0.5 || (value < 0 && Math.min(nearest, furthest) > 0))
        && NINES
            .matcher(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
            .matches()) {
      return true;
    }
    // An output that spans decades has such gaps among its largest results, but not in their
    // logarithms.
    boolean usualInTheLog =
        value / nearest > 1
            && nearest / furthest > 1
            && Math.log(value / nearest) < Math.log(nearest / furthest) / 2;
    return !usualInTheLog && gap > WILD;
  }
}
