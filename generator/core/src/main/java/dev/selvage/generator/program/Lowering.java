package dev.selvage.generator.program;

import static dev.selvage.generator.geometry.Projection.HERE;
import static dev.selvage.generator.geometry.Projection.THERE;

import dev.selvage.generator.derivation.Term;
import dev.selvage.generator.geometry.Block;
import dev.selvage.generator.geometry.Grid;
import dev.selvage.generator.geometry.Projection;
import dev.selvage.internal.simd.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Turns derived terms into nodes, for one meaning of x, x′ and their outputs. */
final class Lowering {
  private final Context context;
  private final Graph graph;
  private final Labels labels;
  private final int there;
  private final int output;
  private final Map<Term, Node> lowered = new HashMap<>();
  private final Map<List<Object>, List<Node>> solved = new HashMap<>();

  private Lowering(Context context, int there, int output) {
    this.context = context;
    this.there = there;
    this.output = output;
    graph = context.graph();
    labels = context.labels();
  }

  /** x′ is x, and its output is the given one or, for {@link Projection#HERE}, the caller's. */
  static Lowering atOnePoint(Context context, int output) {
    return new Lowering(context, HERE, output);
  }

  static Lowering atTwoPoints(Context context) {
    return new Lowering(context, THERE, HERE);
  }

  Node lower(Term term) {
    Node node = lowered.get(term);
    if (node == null) {
      node = compute(term);
      lowered.put(term, node);
    }
    return node;
  }

  /** Multiplies the constant factors first, so that their product is hoisted. */
  Node product(List<Node> factors) {
    return factors.stream()
        .sorted(Comparator.comparing(factor -> factor.sides != 0))
        .reduce(graph.literal(1), graph::timesFinite);
  }

  private Node compute(Term term) {
    if (term instanceof Term.Whole whole) {
      return graph.literal((double) whole.value());
    } else if (term.isNegative()) {
      return graph.negate(lower(term.magnitude()));
    } else if (term instanceof Term.Sum sum) {
      Node total = lower(sum.terms().get(0));
      for (Term part : sum.terms().subList(1, sum.terms().size())) {
        total = graph.arithmetic(part.isNegative() ? '-' : '+', total, lower(part.magnitude()));
      }
      return total;
    } else if (term instanceof Term.Product product) {
      return product(product.factors().stream().map(this::lower).toList());
    } else if (term instanceof Term.Power power) {
      Node base = lower(power.base());
      Node raised = product(Collections.nCopies(Math.abs(power.exponent()), base));
      return power.exponent() > 0
          ? raised
          : graph
              .arithmetic('/', graph.literal(1), raised)
              .named("inverse " + base.label().orElse("pivot"), Section.WEIGHTS);
    } else if (term instanceof Term.Correlation r) {
      return correlation(r.block(), r.from(), r.to()).r();
    } else if (term instanceof Term.Residual residual) {
      Node value = residual(residual);
      return label(
          value,
          "adjusted",
          List.of(residual.boundary().name()),
          List.of(residual.from(), residual.to()),
          Section.COVARIANCE);
    } else if (term instanceof Term.GridScore score) {
      return scores(score.grid(), score.at()).get(score.index());
    } else if (term instanceof Term.GridWeight weight) {
      return weights(weight.grid(), weight.at()).get(weight.index());
    }
    Term.Named named = (Term.Named) term;
    Node value = lower(named.definition());
    return switch (named.kind()) {
      case WEIGHT -> label(value, "w", named.subscript(), named.arguments(), Section.WEIGHTS);
      case COEFFICIENT ->
          label(value, "weight", named.subscript(), named.arguments(), Section.WEIGHTS);
      case ADJUSTED ->
          label(value, "adjusted", named.subscript(), named.arguments(), Section.COVARIANCE);
      case EXPLAINED ->
          label(value, "explained", named.subscript(), named.arguments(), Section.COVARIANCE);
    };
  }

  private Node label(
      Node value,
      String kind,
      List<String> subscript,
      List<Projection> arguments,
      Section section) {
    return value.named(kind + Labels.join(subscript) + labels.arguments(arguments, value), section);
  }

  private int resolve(Block block, int location) {
    int side = location == THERE ? there : location;
    return block.isOutput() && side == HERE ? output : side;
  }

  private BlockCorrelation correlation(int index, int from, int to) {
    Block block = context.geometry().blocks().get(index);
    int a = resolve(block, from);
    int b = resolve(block, to);
    boolean ordered = a == HERE || (b != HERE && a < b);
    return BlockCorrelation.of(context, block, ordered ? a : b, ordered ? b : a);
  }

  /** Chooses a form of r(a − b) − r(a − K) r(b − K) that does not cancel near K. */
  private Node residual(Term.Residual residual) {
    Projection pins = residual.boundary().pins();
    List<Block> blocks =
        pins.pinnedBlocks().stream().map(context.geometry().blocks()::get).toList();
    ToIntFunction<Block> from = block -> resolve(block, residual.from().at(block.index()));
    ToIntFunction<Block> to = block -> resolve(block, residual.to().at(block.index()));
    if (blocks.stream().allMatch(block -> from.applyAsInt(block) == to.applyAsInt(block))) {
      // 1 − r² = (1 − r)(1 + r), and 1 − r₁r₂ = (1 − r₁) + r₁(1 − r₂).
      Node r = graph.literal(1);
      Node complement = graph.literal(0);
      for (Block block : blocks) {
        BlockCorrelation next =
            correlation(block.index(), from.applyAsInt(block), pins.at(block.index()));
        complement = graph.plus(complement, graph.timesFinite(r, next.complement()));
        r = graph.times(r, next.r());
      }
      return graph.timesFinite(complement, graph.plus(graph.literal(1), r));
    }
    if (!blocks.stream().allMatch(this::isGaussianOnLines)) {
      return lower(residual.plain());
    }
    Node dot = graph.literal(0);
    for (Block block : blocks) {
      for (int k = 0; k < block.inputs().size(); k++) {
        Node a =
            BlockCorrelation.offset(
                context, block, k, from.applyAsInt(block), pins.at(block.index()));
        Node b =
            BlockCorrelation.offset(
                context, block, k, to.applyAsInt(block), pins.at(block.index()));
        dot = graph.plus(dot, graph.timesFinite(a, b));
      }
    }
    return dot.is(0)
        ? dot
        : graph.apply(
            NumericsFunction.GAUSSIAN_RESIDUAL,
            lower(residual.between()),
            lower(residual.viaBoundary()),
            dot);
  }

  private boolean isGaussianOnLines(Block block) {
    return !block.isOutput()
        && block.inputs().stream()
            .map(context.coordinates()::axis)
            .allMatch(axis -> axis.shape().isSquared() && axis.topology() == Topology.LINE);
  }

  /** Forward substitution, written out. */
  private List<Node> scores(Grid grid, Projection at) {
    return solved.computeIfAbsent(
        List.of("scores", grid, at),
        key -> {
          int number = context.grids().indexOf(grid);
          List<Node> scores = new ArrayList<>();
          for (Projection point : grid.points()) {
            int row = scores.size();
            Node value = lower(Term.correlation(grid.blocks(), at, point));
            for (int column = 0; column < row; column++) {
              value =
                  graph.minus(value, graph.times(entry(number, row, column), scores.get(column)));
            }
            value = graph.times(value, entry(number, row, row));
            scores.add(value.named(gridLabel("score", number, row, at, value), Section.WEIGHTS));
          }
          return scores;
        });
  }

  /** Back substitution, written out. */
  private List<Node> weights(Grid grid, Projection at) {
    List<Node> scores = scores(grid, at);
    return solved.computeIfAbsent(
        List.of("weights", grid, at),
        key -> {
          int number = context.grids().indexOf(grid);
          List<Node> weights = new ArrayList<>(scores);
          for (int column = scores.size() - 1; column >= 0; column--) {
            Node value = scores.get(column);
            for (int row = column + 1; row < scores.size(); row++) {
              value = graph.minus(value, graph.times(entry(number, row, column), weights.get(row)));
            }
            value = graph.times(value, entry(number, column, column));
            weights.set(
                column,
                value.named(gridLabel("lambda", number, column, at, value), Section.WEIGHTS));
          }
          return weights;
        });
  }

  private String gridLabel(String kind, int grid, int index, Projection at, Node value) {
    return kind + (grid + 1) + "_" + (index + 1) + labels.arguments(List.of(at), value);
  }

  private Node entry(int grid, int row, int column) {
    return graph.node(new Operation.GridEntry(grid, row * (row + 1) / 2 + column), List.of(), 0);
  }
}
