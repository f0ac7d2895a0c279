package dev.selvage.analysis;

import dev.selvage.analysis.internal.matching.RuledOutAlone;
import dev.selvage.analysis.internal.matching.SurvivorSample;
import dev.selvage.support.Parallel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Screens candidates on all cores, and keeps what a summary and a report need, in constant memory.
 * Not thread-safe.
 */
public final class ScreeningSummary {
  private static final int SHARE = 4096;

  private final Implausibility test;
  private final Remainder remainder;
  private final SurvivorSample tested;
  private long candidates;

  private ScreeningSummary(Implausibility test, String whole, long seed) {
    this.test = test;
    remainder = new Remainder(test.definition(), whole, seed);
    tested = new SurvivorSample(seed);
  }

  /**
   * Makes an empty summary, for points that are given to {@link #screen}. The seed draws its
   * samples.
   */
  public ScreeningSummary(Implausibility test, long seed) {
    this(test, "such points", seed);
  }

  /** Screens so many of a seed's {@link Candidates}, and hands over each survivor, in order. */
  public static ScreeningSummary ofRandom(
      Implausibility test, long count, long seed, Consumer<Survivor> survivors, Progress progress) {
    ScreeningSummary summary = new ScreeningSummary(test, test.waves.space(), seed);
    new Screening(test, count, seed)
        .run(
            Parallel.cores(),
            survivor -> {
              summary.remainder.add(survivor.point());
              survivors.accept(survivor);
            },
            progress);
    summary.candidates = count;
    Stream.of(
            new Candidates(test.definition(), seed)
                .range(0, (int) Math.min(Region.CANDIDATES, count)))
        .forEach(summary.tested::add);
    return summary;
  }

  /**
   * Counts some points, and returns the implausibility of each that survives, and NaN for the
   * others.
   */
  public double[] screen(double[][] points) {
    double[] measures = new double[points.length];
    Parallel.run(
        points.length,
        SHARE,
        Parallel.cores(),
        () ->
            (from, to) ->
                System.arraycopy(
                    test.screen(Arrays.copyOfRange(points, from, to)),
                    0,
                    measures,
                    from,
                    to - from));
    candidates += points.length;
    for (int i = 0; i < points.length; i++) {
      tested.add(points[i]);
      if (!Double.isNaN(measures[i])) {
        remainder.add(points[i]);
      }
    }
    return measures;
  }

  /** Writes a self-contained HTML page with pairwise plots of what remains, atomically. */
  public void writeReport(Path file) throws IOException {
    remainder.writeReport(file, candidates, test, tested.sample());
  }

  /**
   * Returns the share that survived and, with several observations, a table of what each rules out
   * alone.
   */
  @Override
  public String toString() {
    return remainder.summary(candidates)
        + RuledOutAlone.text(test.waves, tested.sample()).map(table -> "\n" + table).orElse("");
  }
}
