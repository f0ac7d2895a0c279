package dev.selvage.internal.covariance;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.simd.Chord;
import dev.selvage.internal.simd.Loops;
import java.util.Arrays;

/**
 * One thread's space for running a {@link TileProgram} forwards, keeping every value, and then in
 * reverse.
 */
final class Reverse {
  private static final Loops LOOPS = Loops.ACTIVE;

  /** Takes the derivatives of a weighted sum of correlations by what the program starts from. */
  interface Leaves {
    /** Takes those by the logarithm of a span's correlations. */
    void span(Sites.Span span, double[] weights);

    /** The same for a chord. */
    void chord(Chord chord, double[] weights);

    /** Takes those by the correlations of the outputs. */
    void outputs(double[] weights);

    /** Takes those by an outer product with its sign. */
    void outer(TileProgram.Outer step, double[] weights);
  }

  final Registers values;
  private final Sites sites;
  private final TileProgram program;
  private final double[][] space;
  private final double[] product = new double[Registers.ROWS * LANES];

  /**
   * Where each value's adjoint is: {@link Registers#ZEROS} until it has one, and another's array
   * while it equals that.
   */
  private final double[][] adjoints;

  Reverse(Sites sites) {
    this.sites = sites;
    program = sites.generated.program().keepingEveryValue();
    values = new Registers(sites, program, false);
    space = new double[program.registers()][product.length];
    adjoints = new double[space.length][];
  }

  /** Takes in the latest correlations, with a weight for each. */
  void run(double[] weights, Leaves leaves) {
    Arrays.fill(adjoints, Registers.ZEROS);
    adjoints[program.result()] = weights;
    for (int index = adjoints.length - 1; index >= 0; index--) {
      TileProgram.Step step = program.steps().get(index);
      double[] adjoint = adjoints[index];
      if (step instanceof TileProgram.Correlate correlate) {
        correlate(correlate.block(), adjoint, index, leaves);
      } else if (step instanceof TileProgram.Outer outer) {
        leaves.outer(outer, adjoint);
        if (outer.source() != TileProgram.ZERO) {
          pass(outer.source(), 1, adjoint);
        }
      } else if (step instanceof TileProgram.Product both) {
        passTimes(both.a(), adjoint, both.b());
        passTimes(both.b(), adjoint, both.a());
      } else if (step instanceof TileProgram.Sum sum) {
        pass(sum.a(), 1, adjoint);
        pass(sum.b(), sum.sign(), adjoint);
      }
    }
  }

  private void correlate(int block, double[] adjoint, int register, Leaves leaves) {
    if (sites.isOfOutputs(block)) {
      leaves.outputs(adjoint);
      return;
    }
    LOOPS.multiply(adjoint, values.registers[register], product, values.pairs.length());
    for (Sites.Span span : sites.spans[block]) {
      leaves.span(span, product);
    }
    for (Chord chord : sites.chordsOf[block]) {
      leaves.chord(chord, product);
    }
  }

  private void passTimes(int register, double[] adjoint, int factor) {
    double[] target = adjoints[register] == Registers.ZEROS ? space[register] : product;
    LOOPS.multiply(adjoint, values.registers[factor], target, values.pairs.length());
    pass(register, 1, target);
  }

  private void pass(int register, double sign, double[] adjoint) {
    double[] earlier = adjoints[register];
    if (earlier == Registers.ZEROS && sign == 1) {
      adjoints[register] = adjoint;
    } else {
      LOOPS.add(earlier, sign, adjoint, space[register], values.pairs.length());
      adjoints[register] = space[register];
    }
  }
}
