package dev.selvage.analysis;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.Page;
import dev.selvage.analysis.internal.Slice;
import dev.selvage.support.Figures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * What a screening leaves: a count of the survivors, and a bounded random sample of them. Not
 * thread-safe.
 */
public final class Remainder {
  private static final int SAMPLE = 20_000;
  private static final int MOST_PLOTTED = 5;

  private final Definition definition;
  private final List<double[]> sample = new ArrayList<>();
  private final SplittableRandom random;
  private long count;

  /** Makes an empty remainder, whose sample is drawn with a seed. */
  public Remainder(Definition definition, long seed) {
    this.definition = definition;
    random = new SplittableRandom(seed);
  }

  /** Counts a survivor. */
  public void add(double[] point) {
    if (++count <= SAMPLE) {
      sample.add(point.clone());
    } else if (random.nextLong(count) < SAMPLE) {
      sample.set(random.nextInt(SAMPLE), point.clone());
    }
  }

  /** Returns the number of survivors. */
  public long count() {
    return count;
  }

  /** Returns the survivors, or 20,000 of them at random: the candidates for the next design. */
  public double[][] sample() {
    return sample.stream().map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * Returns a sentence with the fraction of so many candidates that survived, and its sampling
   * error.
   */
  public String summary(long candidates) {
    if (candidates == 0) {
      return "there were no candidates";
    }
    double fraction = (double) count / (double) candidates;
    String start = count + " of " + candidates + " candidates survive: ";
    // With none on one side the standard error is 0, and the rule of three says more.
    String bound = Figures.percentage(Math.min(1, 3.0 / (double) candidates));
    if (count == 0 || count == candidates) {
      return start
          + (count == 0 ? "0%, and under " + bound : "100%, and all but " + bound)
          + " of the space at 95% confidence";
    }
    return start
        + Figures.number(100 * fraction)
        + "% ± "
        + Figures.percentage(Math.sqrt(fraction * (1 - fraction) / (double) candidates))
        + " (standard error)";
  }

  /** Writes a self-contained HTML page with pairwise plots of the survivors, atomically. */
  public void writeReport(Path file, long candidates) throws IOException {
    Page page = new Page(definition.name() + ": what is not ruled out");
    page.paragraph(summary(candidates) + ".");
    if (count > 0) {
      List<Integer> shown =
          IntStream.range(0, definition.inputs().size())
              .boxed()
              .sorted(Comparator.comparingDouble(input -> -unevenness(input)))
              .limit(MOST_PLOTTED)
              .sorted()
              .toList();
      double[] anchor = sample.get(0);
      page.heading(
          shown.size() < anchor.length ? "The inputs that are most constrained" : "Each input");
      page.charts(
          3,
          shown.stream()
              .map(input -> new Slice(definition, anchor, input, input).density(sample))
              .toList());
      if (shown.size() > 1) {
        page.heading("Pairs");
        page.paragraph("White cells hold no survivor.");
        page.charts(
            3,
            shown.stream()
                .flatMap(
                    a ->
                        shown.stream()
                            .filter(b -> b > a)
                            .map(b -> new Slice(definition, anchor, a, b).density(sample)))
                .toList());
      }
    }
    page.write(file);
  }

  /** Returns the Kolmogorov distance of an input's survivors from an even spread. */
  private double unevenness(int input) {
    double[] fractions =
        sample.stream()
            .mapToDouble(x -> definition.inputs().get(input).fractionOf(x[input]))
            .sorted()
            .toArray();
    return IntStream.range(0, fractions.length)
        .mapToDouble(i -> Math.abs(fractions[i] - (i + 0.5) / fractions.length))
        .max()
        .orElse(0);
  }
}
