package dev.selvage.analysis;

import dev.selvage.EmulatorException;
import dev.selvage.analysis.internal.matching.Blocks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Screens the first of a seed's {@link Candidates}, in blocks that can be worked anywhere, in any
 * order.
 */
public final class Screening {
  private static final int BLOCK = 4096;

  private final Implausibility test;
  private final Candidates candidates;
  private final long count;

  /** Makes the screening of so many candidates. */
  public Screening(Implausibility test, long count, long seed) {
    if (count < 1) {
      throw new EmulatorException("the number of candidates is " + count + "; give 1 or more");
    }
    this.test = test;
    this.count = count;
    candidates = new Candidates(test.definition(), seed);
  }

  /** Returns the number of blocks. */
  public long blocks() {
    return (count - 1) / BLOCK + 1;
  }

  /** Returns the survivors of one block, in order. */
  public List<Survivor> block(long block) {
    long first = Objects.checkIndex(block, blocks()) * BLOCK;
    double[][] points = candidates.range(first, (int) Math.min(BLOCK, count - first));
    double[] measures = test.screen(points);
    List<Survivor> survivors = new ArrayList<>();
    for (int i = 0; i < points.length; i++) {
      if (!Double.isNaN(measures[i])) {
        survivors.add(new Survivor(first + i, points[i], measures[i]));
      }
    }
    return survivors;
  }

  /**
   * Works the blocks on some threads, in constant memory, and hands over each survivor, in order,
   * on the calling thread.
   */
  public void run(int threads, Consumer<Survivor> survivors, Progress progress) {
    Blocks.run(
        blocks(),
        BLOCK * (64.0 + 8.0 * test.definition().inputs().size()),
        threads,
        this::block,
        block -> block.forEach(survivors),
        progress::report);
  }
}
