package dev.selvage.analysis.internal.matching;

import dev.selvage.support.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A count of survivors, and a bounded random sample of them. */
public final class SurvivorSample {
  private static final int SAMPLE = 20_000;

  /** With fewer candidates, neither the standard error nor the rule of three holds. */
  private static final int FEWEST = 30;

  private final List<double[]> sample = new ArrayList<>();
  private final SplittableRandom random;
  private long count;

  public SurvivorSample(long seed) {
    random = new SplittableRandom(seed);
  }

  public void add(double[] point) {
    if (++count <= SAMPLE) {
      sample.add(point.clone());
    } else if (random.nextLong(count) < SAMPLE) {
      sample.set(random.nextInt(SAMPLE), point.clone());
    }
  }

  public long count() {
    return count;
  }

  public double[][] sample() {
    return sample.stream().map(double[]::clone).toArray(double[][]::new);
  }

  /** The whole is what the candidates were drawn from, such as "the space". */
  public String summary(long candidates, String whole) {
    if (candidates == 0) {
      return "there were no candidates";
    }
    String start = count + " of " + candidates + " candidates survive";
    if (candidates < FEWEST) {
      return start + "; that is too few candidates to tell the share of " + whole;
    }
    double fraction = (double) count / (double) candidates;
    if (count == 0 || count == candidates) {
      // With none on one side the standard error is 0, and the rule of three says more.
      return start
          + (count == 0 ? ": 0%, and under " : ": 100%, and all but ")
          + Figures.percentage(3.0 / (double) candidates)
          + " of "
          + whole
          + " at 95% confidence";
    }
    return start
        + ": "
        + Figures.number(100 * fraction)
        + "% ± "
        + Figures.percentage(Math.sqrt(fraction * (1 - fraction) / (double) candidates))
        + " (standard error) of "
        + whole;
  }
}
