package dev.selvage.generator.program;

import static java.util.Objects.requireNonNull;

import dev.selvage.generator.spec.Limits;
import dev.selvage.generator.spec.MathFunction;
import dev.selvage.generator.spec.SpecException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Differentiates values by the inputs of x, in reverse, within the graph that holds them: so the
 * derivatives share their terms.
 */
final class Backpropagation {
  private final Context context;
  private final Graph graph;
  private final KnownValues known;
  private final Partials partials;
  private final Map<Node, Boolean> zeros = new HashMap<>();
  private final Set<Node> differences = new HashSet<>();

  Backpropagation(Context context, KnownValues known) {
    this.context = context;
    this.known = known;
    graph = context.graph();
    partials = new Partials(context);
    graph.unnamed = Section.SLOPES;
  }

  /** Returns each value, followed by its derivative by each input. */
  List<Node> withSlopes(List<Node> values) {
    return values.stream()
        .flatMap(
            value ->
                Stream.concat(
                    Stream.of(value),
                    sweep(List.of(new Partial(value, graph.literal(1)))).stream()))
        .toList();
  }

  /** Returns the derivatives of the sum of some values, each times its seed. */
  List<Node> ofSeeded(List<Node> values) {
    return sweep(
        IntStream.range(0, values.size())
            .mapToObj(
                k ->
                    new Partial(
                        values.get(k),
                        graph.node(new Operation.Entry("seeds", k), List.of(), Node.HERE)))
            .toList());
  }

  private List<Node> sweep(List<Partial> results) {
    // A node is made after all that it is computed from, so the latest has its whole adjoint.
    NavigableMap<Node, Node> pending = new TreeMap<>(Comparator.comparingInt(node -> node.id));
    results.forEach(result -> add(pending, result.by(), result.slope()));
    List<Node> slopes =
        new ArrayList<>(Collections.nCopies(context.spec().inputs().size(), graph.literal(0)));
    while (!pending.isEmpty()) {
      Map.Entry<Node, Node> latest = requireNonNull(pending.pollLastEntry());
      Node node = latest.getKey();
      Node adjoint = latest.getValue();
      if (node.operation() instanceof Operation.Input input) {
        slopes.set(input.input(), graph.plus(slopes.get(input.input()), adjoint));
        continue;
      }
      node.label().ifPresent(name -> adjoint.named("by " + name, Section.SLOPES));
      for (Partial partial : partialsOf(node)) {
        if (!isZero(partial.slope())) {
          add(pending, partial.by(), partials.chain(node, adjoint, partial.slope()));
        }
      }
    }
    return slopes;
  }

  private List<Partial> partialsOf(Node node) {
    Optional<List<Partial>> differenced = known.slopesOf(node);
    differenced.ifPresent(all -> all.forEach(partial -> differences.add(partial.slope())));
    if (differences.size() > Limits.DIFFERENCES) {
      throw new SpecException(
          context.spec().place(),
          "the gradient needs more than the limit of "
              + Limits.DIFFERENCES
              + " differences of functions that are not formulas; give formulas, or leave out the boundaries that tell least");
    }
    List<Node> arguments = node.arguments();
    return differenced.orElseGet(
        () ->
            IntStream.range(0, arguments.size())
                .filter(k -> varies(arguments.get(k)))
                .mapToObj(k -> new Partial(arguments.get(k), partials.of(node, k)))
                .toList());
  }

  private void add(Map<Node, Node> pending, Node node, Node adjoint) {
    if (varies(node)) {
      pending.merge(
          node,
          adjoint,
          (sum, more) ->
              more.operation() instanceof Operation.Negate
                  ? graph.minus(sum, more.arguments().get(0))
                  : graph.plus(sum, more));
    }
  }

  /** A category has no slope, though a formula may read its index. */
  private boolean varies(Node node) {
    return node.sides != 0
        && !isZero(node)
        && !(node.operation() instanceof Operation.Input input
            && !context.spec().inputs().get(input.input()).levels().isEmpty());
  }

  /** A pin makes whole terms 0, where a root or a power of them has no finite slope. */
  private boolean isZero(Node node) {
    Boolean found = zeros.get(node);
    if (found == null) {
      List<Node> arguments = node.arguments();
      if (node.operation() instanceof Operation.Arithmetic arithmetic) {
        found =
            switch (arithmetic.operator()) {
              case '*' -> isZero(arguments.get(1)) || isZero(arguments.get(0));
              case '/' -> isZero(arguments.get(0));
              default ->
                  (arithmetic.operator() == '-' && arguments.get(0).equals(arguments.get(1)))
                      || (isZero(arguments.get(1)) && isZero(arguments.get(0)));
            };
      } else if (node.operation() instanceof Operation.Apply apply
          && apply.function() instanceof MathFunction function) {
        found =
            function.keepsZero()
                && !(function == MathFunction.POW && isZero(arguments.get(1)))
                && isZero(arguments.get(0));
      } else {
        found =
            node.is(0)
                || (node.operation() instanceof Operation.Negate && isZero(arguments.get(0)));
      }
      zeros.put(node, found);
    }
    return found;
  }
}
