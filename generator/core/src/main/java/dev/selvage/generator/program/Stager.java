package dev.selvage.generator.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Arranges a plan for a tile of points. Its costly functions are taken out and applied to whole
 * columns with vector instructions; what lies between them becomes parts that each point passes.
 */
final class Stager {
  /** Smaller than other parts, because a column takes more bytes to reach than a variable. */
  private static final int LARGEST_PART = 2500;

  /** Each thread keeps this many columns at most: 4 MB. */
  private static final int MOST_COLUMNS = 8192;

  private Stager() {}

  /** Returns the routine, or nothing if the plan does not suit it. */
  static Optional<Routine> stage(Plan plan) {
    // A column function runs as early as it can, and everything else as late, so that few values
    // cross.
    Map<Node, Integer> depth = new HashMap<>();
    for (Node node : plan.nodes) {
      int deepest =
          node.arguments().stream().mapToInt(a -> depth.getOrDefault(a, 0)).max().orElse(0);
      depth.put(node, deepest + (onColumns(node) ? 1 : 0));
    }
    int last = depth.values().stream().max(Integer::compare).orElse(0);
    if (last == 0 || plan.nodes.stream().anyMatch(Stager::isStep)) {
      return Optional.empty();
    }
    Map<Node, Integer> stageOf = new HashMap<>();
    for (int i = plan.nodes.size() - 1; i >= 0; i--) {
      Node node = plan.nodes.get(i);
      if (onColumns(node)) {
        stageOf.put(node, depth.getOrDefault(node, 0) - 1);
        plan.requireVariable(node);
      }
      int stage = stageOf.computeIfAbsent(node, key -> last);
      node.arguments().forEach(argument -> stageOf.merge(argument, stage, Math::min));
    }

    List<List<Routine.Statement>> parts = new ArrayList<>();
    Map<Integer, List<Routine.ColumnStep>> stepsAfter = new HashMap<>();
    Map<Node, Integer> columns = new LinkedHashMap<>();
    for (int stage = 0; stage <= last; stage++) {
      int current = stage;
      List<Node> here =
          plan.variables().stream()
              .filter(
                  node ->
                      stageOf.getOrDefault(
                              node.operation() instanceof Operation.Element
                                  ? node.arguments().get(0)
                                  : node,
                              last)
                          == current)
              .toList();
      List<Routine.ColumnStep> steps = assignColumns(here, columns);
      List<Routine.Statement> statements = new ArrayList<>();
      for (Node node : here) {
        Integer column = columns.get(node);
        statements.add(
            column == null
                ? plan.define(node)
                : new Routine.Store(node.arguments().get(0), column));
      }
      for (int index = 0; stage == last && index < plan.results.size(); index++) {
        statements.add(new Routine.Result(plan.results.get(index), index));
      }
      parts.addAll(Splitter.cut(plan, statements, LARGEST_PART));
      stepsAfter.put(parts.size() - 1, steps);
    }

    return Optional.of(Linker.link(plan, parts, columns.size(), columns, stepsAfter))
        .filter(routine -> routine.slots() <= MOST_COLUMNS);
  }

  /** Gives the calls of each function adjacent columns. */
  private static List<Routine.ColumnStep> assignColumns(
      List<Node> nodes, Map<Node, Integer> columns) {
    List<Routine.ColumnStep> steps = new ArrayList<>();
    for (ColumnFunction function : ColumnFunction.values()) {
      int from = columns.size();
      nodes.stream().filter(function::computes).forEach(call -> columns.put(call, columns.size()));
      if (columns.size() > from) {
        steps.add(new Routine.ColumnStep(function, from, columns.size()));
      }
    }
    return steps;
  }

  private static boolean onColumns(Node node) {
    return Arrays.stream(ColumnFunction.values()).anyMatch(function -> function.computes(node));
  }

  /** A step could turn a difference in the last bit, between a batch and one point, into a jump. */
  private static boolean isStep(Node node) {
    return node.operation() instanceof Operation.Apply apply && apply.function().isStep();
  }
}
