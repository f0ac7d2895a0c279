package dev.selvage.analysis.internal.report;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.matching.Tally;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Lays out the page of what a screening leaves. */
public final class RemainderReport {
  private static final int MOST_PLOTTED = 5;

  private final Definition definition;
  private final Tally tally;
  private final List<double[]> sample;

  public RemainderReport(Definition definition, Tally tally) {
    this.definition = definition;
    this.tally = tally;
    sample = List.of(tally.sample());
  }

  public Page page(long candidates) {
    Page page = new Page(definition.name() + ": what is not ruled out");
    page.paragraph(tally.summary(candidates) + ".");
    if (!sample.isEmpty()) {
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
    return page;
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
