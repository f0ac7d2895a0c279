package dev.selvage.generator.program;

import dev.selvage.generator.geometry.Block;
import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.spec.MathFunction;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.simd.KernelShape;

/**
 * The prior correlation over one block, with one exponential for all its inputs: r = (1 + s −
 * excess) exp(−s), where the polynomial comes from the Matérn inputs.
 *
 * @param complement 1 − r, in a form that keeps its digits near 0
 */
record BlockCorrelation(Node r, Node complement) {

  /** Returns the correlation between two locations: values by number, x or x′. */
  static BlockCorrelation of(Context context, Block block, int from, int to) {
    Graph graph = context.graph();
    Node zero = graph.literal(0);
    Node one = graph.literal(1);
    if (from == to) {
      return new BlockCorrelation(one, zero);
    }
    String name = context.labels().block(block) + context.labels().ends(block, from, to);
    if (block.isOutput()) {
      Node r = graph.parameter(Operation.Source.OUTPUT_CORRELATION, "r" + name, from, to);
      return new BlockCorrelation(r, graph.minus(one, r));
    }
    Node plain = zero;
    Node linear = zero;
    Node higher = zero;
    Node polynomial = one;
    for (int k = 0; k < block.inputs().size(); k++) {
      Node offset = offset(context, block, k, from, to);
      KernelShape shape = context.coordinates().axis(block.inputs().get(k)).shape();
      if (offset.is(0)) {
        continue;
      }
      if (shape.linear == 0) {
        plain =
            graph.plus(
                plain,
                shape.isSquared()
                    ? graph.times(offset, offset)
                    : graph.apply(MathFunction.ABS, offset));
        continue;
      }
      Node d = graph.times(graph.literal(shape.rate), graph.apply(MathFunction.ABS, offset));
      d.named(
          "distance"
              + context.labels().input(block.inputs().get(k))
              + context.labels().ends(block, from, to),
          Section.OFFSETS);
      Node square =
          shape.quadratic == 0
              ? zero
              : graph.times(graph.times(d, d), graph.literal(shape.quadratic));
      Node step = graph.plus(d, square);
      higher =
          graph.plus(
              graph.plus(higher, square), graph.timesFinite(graph.plus(linear, higher), step));
      linear = graph.plus(linear, d);
      polynomial = graph.times(polynomial, graph.plus(one, step));
    }
    Node s = graph.plus(plain, linear).named("exponent" + name, Section.CORRELATIONS);
    Node damping = graph.apply(MathFunction.EXP, graph.negate(s));
    if (linear.is(0)) {
      return new BlockCorrelation(
          damping.named("r" + name, Section.CORRELATIONS),
          graph.apply(NumericsFunction.ONE_MINUS, damping, s));
    }
    damping.named("damping" + name, Section.CORRELATIONS);
    Node r =
        graph.times(
            graph.apply(
                MathFunction.MIN, polynomial, graph.literal(KernelShape.LARGEST_POLYNOMIAL)),
            damping);
    Node excess = plain.is(0) && !higher.is(0) ? graph.negate(higher) : graph.minus(plain, higher);
    return new BlockCorrelation(
        r.named("r" + name, Section.CORRELATIONS),
        graph.apply(NumericsFunction.ONE_MINUS, r, s, damping, excess));
  }

  /**
   * Returns from − to along one of a block's inputs, in units of θ. Subtracts first, then scales.
   */
  static Node offset(Context context, Block block, int k, int from, int to) {
    Graph graph = context.graph();
    int input = block.inputs().get(k);
    Node a = coordinate(context, block, k, from);
    Node b = coordinate(context, block, k, to);
    if (a.equals(b)) {
      return graph.literal(0);
    }
    Axis axis = context.coordinates().axis(input);
    String name = context.labels().input(input);
    Node difference = context.coordinates().distance(axis, a, b);
    Node factor = graph.parameter(Operation.Source.INVERSE_LENGTH, "inverseTheta" + name, input);
    if (axis.warped()) {
      // The runtime's Warp has the formula.
      Node rate = graph.parameter(Operation.Source.WARP_RATE, "warpRate" + name, input);
      difference =
          graph.times(difference, graph.apply(MathFunction.EXPREL, graph.times(rate, difference)));
      factor =
          graph
              .times(
                  graph.apply(
                      MathFunction.EXP,
                      graph.times(
                          rate,
                          context.coordinates().difference(axis, b, graph.literal(axis.min())))),
                  factor)
              .named("stretch" + name + context.labels().ends(block, from, to), Section.OFFSETS);
    }
    return graph
        .times(difference, factor)
        .named("offset" + name + context.labels().ends(block, from, to), Section.OFFSETS);
  }

  private static Node coordinate(Context context, Block block, int k, int location) {
    return location < 0
        ? context.coordinates().of(block.inputs().get(k), location == Projection.THERE)
        : context.graph().literal(block.values().get(location).get(k));
  }
}
