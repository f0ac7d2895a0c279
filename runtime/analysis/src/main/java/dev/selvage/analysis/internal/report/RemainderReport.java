package dev.selvage.analysis.internal.report;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.matching.Cautions;
import dev.selvage.analysis.internal.matching.RuledOutAlone;
import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.analysis.internal.region.Profile;
import dev.selvage.support.Notes;
import dev.selvage.support.Parallel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out the page of what a screening leaves. */
public final class RemainderReport {
  private static final int MOST_PLOTTED = 5;
  private static final int MOST_STARTS = 2000;

  private final Definition definition;
  private final List<double[]> sample;

  public RemainderReport(Definition definition, List<double[]> sample) {
    this.definition = definition;
    this.sample = sample;
  }

  public Page page(String summary) {
    Page page = start(summary);
    if (!sample.isEmpty()) {
      List<Slice> pairs = singles(page);
      if (!pairs.isEmpty()) {
        page.heading("Pairs");
        page.paragraph("White cells hold no survivor.");
        page.charts(3, pairs.stream().map(pair -> pair.density(sample)).toList());
      }
    }
    return page;
  }

  /** Returns the page with what only the test can tell, given some of its candidates. */
  public Page page(String summary, Waves test, double[][] tested) {
    return describe(start(summary), test, tested);
  }

  /** Adds what each observation rules out, and the plots, to a page. */
  Page describe(Page page, Waves test, double[][] tested) {
    if (tested.length == 0) {
      return page;
    }
    page.paragraph(test.rule());
    Cautions.of(test).forEach(caution -> page.paragraph("Warning: " + caution + "."));
    RuledOutAlone alone = RuledOutAlone.of(test, tested);
    page.table(alone.header(), alone.rows());
    List<Slice> pairs = sample.isEmpty() ? nearest(test, tested) : singles(page);
    if (!pairs.isEmpty()) {
      page.heading("Pairs");
      page.paragraph(
          "The least implausibility is the lowest that a short search over the other inputs found in each cell. Orange cells are ruled out"
              + (sample.isEmpty() ? "." : ", and white cells hold no survivor."));
      page.charts(2, maps(pairs, test, tested));
    }
    return page;
  }

  /** Returns each pair's density, if anything survives, and its least implausibility. */
  private List<Chart> maps(List<Slice> pairs, Waves test, double[][] tested) {
    Profile profile =
        new Profile(
            test, Stream.concat(sample.stream().limit(MOST_STARTS), Stream.of(tested)).toList());
    List<double[][]> least =
        Parallel.map(pairs.size(), Parallel.cores(), k -> pairs.get(k).least(profile));
    Colours colours =
        Colours.ofImplausibility(
            test.cutoff, least.stream().flatMap(Stream::of).toArray(double[][]::new));
    List<Chart> maps = new ArrayList<>();
    for (int k = 0; k < pairs.size(); k++) {
      if (!sample.isEmpty()) {
        maps.add(pairs.get(k).density(sample));
      }
      maps.add(pairs.get(k).implausibility(least.get(k), colours));
    }
    return maps;
  }

  private Page start(String summary) {
    Page page = new Page(definition.name() + ": what is not ruled out");
    page.paragraph(Notes.sentence(summary));
    return page;
  }

  /** Adds the density of each input that is shown, and returns their pairs. */
  private List<Slice> singles(Page page) {
    List<Extent> shown =
        mostConstrained(sample)
            .mapToObj(input -> Extent.around(definition, input, sample))
            .toList();
    page.heading(
        shown.size() < definition.inputs().size()
            ? "The inputs that are most constrained"
            : "Each input");
    page.charts(
        3,
        shown.stream()
            .map(axis -> new Slice(definition, sample.get(0), axis, axis).density(sample))
            .toList());
    return pairs(shown, sample.get(0));
  }

  /** With no survivor, the least implausible twentieth shows which inputs matter. */
  private List<Slice> nearest(Waves test, double[][] tested) {
    double[] measures = test.at(tested);
    List<double[]> best =
        IntStream.range(0, tested.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> measures[k]))
            .limit(1 + tested.length / 20)
            .map(k -> tested[k])
            .toList();
    return pairs(
        mostConstrained(best)
            .mapToObj(input -> new Extent(input, definition.inputs().get(input), 0, 1))
            .toList(),
        tested[0]);
  }

  private List<Slice> pairs(List<Extent> axes, double[] anchor) {
    return axes.stream()
        .flatMap(
            a ->
                axes.stream()
                    .filter(b -> b.index() > a.index())
                    .map(b -> new Slice(definition, anchor, a, b)))
        .toList();
  }

  private IntStream mostConstrained(List<double[]> points) {
    double[] unevenness =
        IntStream.range(0, definition.inputs().size())
            .mapToDouble(input -> unevenness(points, input))
            .toArray();
    return IntStream.range(0, unevenness.length)
        .boxed()
        .sorted(Comparator.comparingDouble(input -> -unevenness[input]))
        .limit(MOST_PLOTTED)
        .mapToInt(Integer::intValue)
        .sorted();
  }

  /** Returns the Kolmogorov distance of an input's survivors from an even spread. */
  private double unevenness(List<double[]> points, int input) {
    double[] fractions =
        points.stream()
            .mapToDouble(x -> definition.inputs().get(input).fractionOf(x[input]))
            .sorted()
            .toArray();
    return IntStream.range(0, fractions.length)
        .mapToDouble(i -> Math.abs(fractions[i] - (i + 0.5) / fractions.length))
        .max()
        .orElse(0);
  }
}
