package dev.selvage.internal.covariance;

import java.util.ArrayList;
import java.util.List;

/**
 * A generated class's covariance, as a fixed list of operations on numbered registers. Each
 * register has a value for every pair of a few row sites and column sites.
 *
 * @param result the register that ends up with the adjusted correlation
 */
public record TileProgram(List<Step> steps, int registers, int result) {
  /** The source of an outer product that is added to nothing. */
  public static final int ZERO = -1;

  /** One operation. */
  public sealed interface Step {
    int target();

    /** Returns the registers that it reads. */
    List<Integer> sources();
  }

  /** The prior correlation over a block. */
  public record Correlate(int target, int block) implements Step {
    @Override
    public List<Integer> sources() {
      return List.of();
    }
  }

  /** A register plus or minus a feature of the row times a feature of the column. */
  public record Outer(int target, int source, double sign, int rowFeature, int columnFeature)
      implements Step {
    @Override
    public List<Integer> sources() {
      return source == ZERO ? List.of() : List.of(source);
    }
  }

  /** The product of two registers. */
  public record Product(int target, int a, int b) implements Step {
    @Override
    public List<Integer> sources() {
      return List.of(a, b);
    }
  }

  /** A register plus or minus another. */
  public record Sum(int target, int a, double sign, int b) implements Step {
    @Override
    public List<Integer> sources() {
      return List.of(a, b);
    }
  }

  /**
   * Returns the same program with a register for each step, so that every value outlives the run.
   */
  TileProgram keepingEveryValue() {
    int[] latest = new int[registers];
    List<Step> renamed = new ArrayList<>();
    for (Step step : steps) {
      int target = renamed.size();
      if (step instanceof Correlate correlate) {
        renamed.add(new Correlate(target, correlate.block()));
      } else if (step instanceof Outer outer) {
        renamed.add(
            new Outer(
                target,
                outer.source() == ZERO ? ZERO : latest[outer.source()],
                outer.sign(),
                outer.rowFeature(),
                outer.columnFeature()));
      } else if (step instanceof Product product) {
        renamed.add(new Product(target, latest[product.a()], latest[product.b()]));
      } else if (step instanceof Sum sum) {
        renamed.add(new Sum(target, latest[sum.a()], sum.sign(), latest[sum.b()]));
      }
      latest[step.target()] = target;
    }
    return new TileProgram(renamed, renamed.size(), latest[result]);
  }

  /** Returns whether the value that a register holds before a step is never read from there on. */
  boolean isDead(int register, int from) {
    for (Step step : steps.subList(from, steps.size())) {
      if (step.sources().contains(register)) {
        return false;
      } else if (step.target() == register) {
        return true;
      }
    }
    return register != result;
  }
}
