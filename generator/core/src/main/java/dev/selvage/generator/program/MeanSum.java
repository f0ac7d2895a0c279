package dev.selvage.generator.program;

import dev.selvage.generator.derivation.Derivation;
import dev.selvage.generator.derivation.Term;
import dev.selvage.generator.geometry.Projection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Adds up one output's mean. Terms that start with the same factor take it out together, as in
 * Horner's rule: each then costs one multiplication, and values that nearly cancel meet first.
 */
final class MeanSum {
  private final Context context;
  private final Graph graph;
  private final KnownValues known;
  private final int output;

  private record Summand(boolean negative, List<Node> factors, Projection point) {
    Summand rest(boolean negated) {
      return new Summand(negative != negated, factors.subList(1, factors.size()), point);
    }
  }

  private MeanSum(Context context, KnownValues known, int output) {
    this.context = context;
    this.known = known;
    this.output = output;
    graph = context.graph();
  }

  static Node of(
      Context context,
      KnownValues known,
      Lowering lowering,
      List<Derivation.MeanTerm> terms,
      int output) {
    MeanSum sum = new MeanSum(context, known, output);
    String name = context.labels().output(output);
    Node prior = known.priorMean(output, Map.of(), name);
    return sum.add(prior, terms.stream().map(term -> sum.summand(term, lowering)).toList())
        .named("mean" + name, Section.MEAN);
  }

  /**
   * Factors follow the inputs, as formulas tend to, so that terms which share values are
   * neighbours. Constants come last, where they may meet a constant value.
   */
  private Summand summand(Derivation.MeanTerm term, Lowering lowering) {
    Term size = term.coefficient().magnitude();
    List<Node> factors =
        new ArrayList<>(
            (size instanceof Term.Product product ? product.factors() : List.of(size))
                .stream().map(lowering::lower).toList());
    int source = known.outputAt(term.point(), output);
    if (source != output) {
      Labels labels = context.labels();
      factors.add(
          graph
              .arithmetic('/', context.deviation(output), context.deviation(source))
              .named(
                  "scale" + labels.output(source) + "To" + labels.output(output), Section.WEIGHTS));
    }
    factors.sort(Comparator.comparingInt(factor -> factor.firstInput));
    return new Summand(term.coefficient().isNegative(), factors, term.point());
  }

  private Node add(Node start, List<Summand> summands) {
    Node total = start;
    Map<Node, List<Summand>> byFactor = new LinkedHashMap<>();
    for (Summand summand : summands) {
      if (summand.factors().isEmpty()) {
        total =
            graph.arithmetic(
                summand.negative() ? '-' : '+',
                total,
                known.deviation(summand.point(), known.outputAt(summand.point(), output)));
      } else {
        byFactor
            .computeIfAbsent(summand.factors().get(0), factor -> new ArrayList<>())
            .add(summand);
      }
    }
    for (Map.Entry<Node, List<Summand>> entry : byFactor.entrySet()) {
      Summand first = entry.getValue().get(0);
      Node inner =
          add(
              graph.literal(0),
              entry.getValue().stream().map(summand -> summand.rest(first.negative())).toList());
      if (entry.getValue().size() > 1) {
        // What the value at the first point adds to those at its projections.
        inner.named(
            "newsAt" + context.labels().point(first.point()) + context.labels().output(output),
            Section.MEAN);
      }
      total =
          graph.arithmetic(first.negative() ? '-' : '+', total, graph.times(entry.getKey(), inner));
    }
    return total;
  }
}
