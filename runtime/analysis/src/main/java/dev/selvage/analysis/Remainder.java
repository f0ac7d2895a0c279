package dev.selvage.analysis;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.matching.SurvivorSample;
import dev.selvage.analysis.internal.report.RemainderReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * What a screening leaves: a count of the survivors, and a bounded random sample of them. Not
 * thread-safe.
 */
public final class Remainder {
  private final Definition definition;
  private final String whole;
  private final SurvivorSample tally;

  /** Makes an empty remainder of any candidates, whose sample is drawn with a seed. */
  public Remainder(Definition definition, long seed) {
    this(definition, "such points", seed);
  }

  Remainder(Definition definition, String whole, long seed) {
    this.definition = definition;
    this.whole = whole;
    tally = new SurvivorSample(seed);
  }

  /** Counts a survivor. */
  public void add(double[] point) {
    tally.add(point);
  }

  /** Returns the number of survivors. */
  public long count() {
    return tally.count();
  }

  /** Returns the survivors, or 20,000 of them at random: the candidates for the next design. */
  public double[][] sample() {
    return tally.sample();
  }

  /**
   * Returns a sentence with the fraction of so many candidates that survived, and its sampling
   * error.
   */
  public String summary(long candidates) {
    return tally.summary(candidates, whole);
  }

  /** Writes a self-contained HTML page with pairwise plots of the survivors, atomically. */
  public void writeReport(Path file, long candidates) throws IOException {
    new RemainderReport(definition, List.of(sample())).page(summary(candidates)).write(file);
  }

  /**
   * Writes the page, which then also shows the least implausibility, and what each observation
   * rules out alone.
   *
   * @param tested a random few thousand of the candidates
   */
  public void writeReport(Path file, long candidates, Implausibility test, double[][] tested)
      throws IOException {
    new RemainderReport(definition, List.of(sample()))
        .page(summary(candidates), test.waves, tested)
        .write(file);
  }
}
