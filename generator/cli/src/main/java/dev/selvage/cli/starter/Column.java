package dev.selvage.cli.starter;

import dev.selvage.cli.table.Table;
import dev.selvage.generator.spec.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a column of runs holds. */
public final class Column {
  /** Enough to tell the shape of a column. */
  private static final int MOST_KEPT = 10_000;

  private static final double DECADES = 100;

  private static final String ERROR = "(se|sem|sd|std|stdev|err|error|sigma|std[\\W_]?err(or)?)";

  /** A column with more distinct texts names its rows. */
  private static final int MOST_LEVELS = 100;

  final String header;
  final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
  private long missing;
  private long absent;
  String firstText = "";

  private final List<Double> first = new ArrayList<>();

  /** The first rows' numbers, with NaN for a cell that is none. */
  final List<Double> rows = new ArrayList<>();

  private final SortedSet<String> distinct = new TreeSet<>();
  private long texts;
  private boolean isWhole = true;

  public Column(String header) {
    this.header = header;
  }

  /** Takes a cell, with its number or NaN. */
  public void add(String cell, double value, String place) {
    if (rows.size() < MOST_KEPT) {
      rows.add(value);
    }
    if (!isAbsent(cell) && distinct.size() <= MOST_LEVELS) {
      distinct.add(Normalizer.normalize(cell, Normalizer.Form.NFC));
    }
    absent += isAbsent(cell) ? 1 : 0;
    texts += Double.isNaN(value) && !isAbsent(cell) ? 1 : 0;
    if (!Double.isNaN(value)) {
      isWhole &= value == Math.rint(value) && Math.abs(value) < 1e9 && !cell.contains(".");
      range.accept(value);
      if (first.size() < MOST_KEPT) {
        first.add(value);
      }
    } else if (Table.isMissing(cell)) {
      missing++;
    } else if (firstText.isEmpty()) {
      firstText = Words.quote(cell) + " on line " + place.substring(place.lastIndexOf(':') + 1);
    }
  }

  /** Among levels, "none" and "#3" are two more. */
  private static boolean isAbsent(String cell) {
    return Table.isMissing(cell) && !cell.matches("(?i)none|#\\d+");
  }

  /** Returns its levels, if it is mostly a few words that each come again. */
  List<String> levels() {
    boolean isCategory =
        texts >= range.getCount()
            && !firstText.isEmpty()
            && distinct.size() > 1
            && distinct.size() <= Math.min(MOST_LEVELS, (texts + range.getCount()) / 2);
    return isCategory ? List.copyOf(distinct) : List.of();
  }

  /** Returns how many cells hold no value. */
  long missing() {
    return levels().isEmpty() ? missing : absent;
  }

  public boolean isWhole() {
    return isWhole && firstText.isEmpty();
  }

  /**
   * Returns whether it is named and valued as an output's errors are, as y_se or se(y) is for y.
   */
  boolean holdsErrorsOf(String output, boolean isOnlyOutput) {
    String name = Pattern.quote(output);
    String pattern =
        "(?i)"
            + name
            + "[\\W_]+"
            + ERROR
            + "\\W*|"
            + ERROR
            + "[\\W_]+"
            + name
            + "\\W*"
            + (isOnlyOutput ? "|se|stderr" : "");
    return header.matches(pattern) && range.getCount() > 0 && range.getMin() >= 0;
  }

  /** Returns why this cannot be an input, if it cannot. */
  Optional<String> objection() {
    return (levels().isEmpty() ? notNumbers() : Optional.<String>empty()).or(this::nameless);
  }

  /** Returns why this is no column of numbers that vary, if it is not. */
  Optional<String> notNumbers() {
    if (!firstText.isEmpty()) {
      return Optional.of("is not all numbers: it has " + firstText);
    }
    if (range.getCount() == 0) {
      return Optional.of("has no values");
    }
    return range.getMin() == range.getMax()
        ? Optional.of("is constant, at " + Words.number(range.getMin()))
        : Optional.empty();
  }

  private Optional<String> nameless() {
    return Table.inputName(header).isEmpty()
        ? Optional.of("has no letter or digit in its name")
        : Optional.empty();
  }

  /**
   * Returns whether it only numbers the rows, perhaps with a few left out or starting again in
   * another file.
   */
  boolean countsRows() {
    long steps =
        IntStream.range(1, first.size()).filter(i -> first.get(i) == first.get(i - 1) + 1).count();
    // A few steps from a later start are more likely the levels of an input.
    return first.size() > (range.getMin() > 1 ? 20 : 3)
        && steps >= 0.8 * (first.size() - 1)
        && first.stream().allMatch(value -> value == Math.rint(value))
        && 4 * first.stream().distinct().count() > first.size();
  }

  /**
   * An even spread from near 0 also spans decades, so the middle value must be nearer the geometric
   * middle.
   */
  public boolean spansDecades() {
    double min = range.getMin();
    double max = range.getMax();
    if (!(min > 0 && max >= DECADES * min)) {
      return false;
    }
    double median = first.stream().sorted().toList().get(first.size() / 2);
    return Math.abs(Math.log(median / min) / Math.log(max / min) - 0.5)
        < Math.abs((median - min) / (max - min) - 0.5);
  }

  /** Returns an end of the range, rounded outwards to a thousandth of its length or of itself. */
  public String end(RoundingMode outwards) {
    double end = outwards == RoundingMode.FLOOR ? range.getMin() : range.getMax();
    if (isWhole()) {
      return Words.number(end);
    }
    double size = spansDecades() ? end : range.getMax() / 2 - range.getMin() / 2;
    return Words.number(
        new BigDecimal(Words.number(end))
            .setScale(2 - (int) Math.floor(Math.log10(size)), outwards)
            .doubleValue());
  }
}
