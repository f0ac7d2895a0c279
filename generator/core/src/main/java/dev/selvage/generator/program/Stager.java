package dev.selvage.generator.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Arranges a plan for a tile of points. Its costly functions are taken out and applied to whole
 * columns with vector instructions; what lies between them becomes parts that each point passes.
 */
final class Stager {
  /** Smaller than other parts, because a column takes more bytes to reach than a variable. */
  private static final int LARGEST_PART = 2500;

  /** Each thread keeps this many columns at most: 4 MB. */
  private static final int MOST_COLUMNS = 8192;

  /**
   * A longer plan is staged in stretches with so many column functions each, so that its columns
   * stay in the cache.
   */
  private static final int STRETCH = 64;

  private static final int LARGEST_WHOLE = 4 * STRETCH;

  private final Plan plan;
  private final List<List<Routine.Statement>> parts = new ArrayList<>();
  private final Map<Integer, List<Routine.ColumnStep>> stepsAfter = new HashMap<>();
  private final Map<Node, Integer> columns = new LinkedHashMap<>();

  /** The values that a later stretch reads, or that are results. */
  private final Set<Node> lasting = new HashSet<>();

  /** The next column of those that every stretch uses again, and of those that are used once. */
  private int nextPassing;

  private int nextLasting;

  private Stager(Plan plan) {
    this.plan = plan;
  }

  /** Returns the routine, or nothing if the plan does not suit it. */
  static Optional<Routine> stage(Plan plan) {
    if (plan.nodes.stream().noneMatch(Stager::onColumns)
        || plan.nodes.stream().anyMatch(Stager::isStep)) {
      return Optional.empty();
    }
    return Optional.of(new Stager(plan).routine())
        .filter(routine -> routine.slots() <= MOST_COLUMNS);
  }

  private Routine routine() {
    List<List<Node>> stretches = stretches();
    if (stretches.size() > 1) {
      nextLasting = STRETCH;
      findLasting(stretches);
    }
    for (int k = 0; k < stretches.size(); k++) {
      nextPassing = 0;
      stage(stretches.get(k), k + 1 == stretches.size());
    }
    return Linker.link(plan, parts, Math.max(nextPassing, nextLasting), columns, stepsAfter);
  }

  private List<List<Node>> stretches() {
    if (plan.nodes.stream().filter(Stager::onColumns).count() <= LARGEST_WHOLE) {
      return List.of(plan.nodes);
    }
    List<List<Node>> stretches = new ArrayList<>();
    int calls = 0;
    int start = 0;
    for (int end = 0; end < plan.nodes.size(); end++) {
      if (onColumns(plan.nodes.get(end)) && calls++ == STRETCH) {
        stretches.add(plan.nodes.subList(start, end));
        start = end;
        calls = 1;
      }
    }
    stretches.add(plan.nodes.subList(start, plan.nodes.size()));
    return stretches;
  }

  private void findLasting(List<List<Node>> stretches) {
    lasting.addAll(plan.results);
    for (List<Node> stretch : stretches) {
      int first = stretch.get(0).id;
      stretch.stream()
          .flatMap(node -> node.arguments().stream())
          .filter(argument -> argument.id < first)
          .forEach(lasting::add);
    }

    // An expression is written out where it is used, and so would read its columns too late.
    lasting.forEach(plan::requireVariable);
  }

  /**
   * A column function runs as early as it can, and everything else as late, so that few values
   * cross.
   */
  private void stage(List<Node> nodes, boolean withResults) {
    Map<Node, Integer> depth = new HashMap<>();
    for (Node node : nodes) {
      int deepest =
          node.arguments().stream().mapToInt(a -> depth.getOrDefault(a, 0)).max().orElse(0);
      depth.put(node, deepest + (onColumns(node) ? 1 : 0));
    }
    int last = depth.values().stream().max(Integer::compare).orElse(0);
    Map<Node, Integer> stageOf = new HashMap<>();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      if (onColumns(node)) {
        stageOf.put(node, depth.getOrDefault(node, 0) - 1);
        plan.requireVariable(node);
      }
      int stage = stageOf.computeIfAbsent(node, key -> last);
      node.arguments().forEach(argument -> stageOf.merge(argument, stage, Math::min));
    }
    for (int stage = 0; stage <= last; stage++) {
      int current = stage;
      List<Node> here =
          nodes.stream()
              .filter(plan::isVariable)
              .filter(
                  node ->
                      stageOf.getOrDefault(
                              node.operation() instanceof Operation.Element
                                  ? node.arguments().get(0)
                                  : node,
                              last)
                          == current)
              .toList();
      List<Routine.ColumnStep> steps = assignColumns(here);
      List<Routine.Statement> statements = new ArrayList<>();
      for (Node node : here) {
        Integer column = columns.get(node);
        statements.add(
            column == null
                ? plan.define(node)
                : new Routine.Store(node.arguments().get(0), column));
      }
      for (int index = 0; withResults && stage == last && index < plan.results.size(); index++) {
        statements.add(new Routine.Result(plan.results.get(index), index));
      }
      if (!statements.isEmpty()) {
        parts.addAll(Splitter.cut(plan, statements, LARGEST_PART));
        stepsAfter.put(parts.size() - 1, steps);
      }
    }
  }

  /** Gives the calls of each function adjacent columns. */
  private List<Routine.ColumnStep> assignColumns(List<Node> nodes) {
    List<Routine.ColumnStep> steps = new ArrayList<>();
    for (ColumnFunction function : ColumnFunction.values()) {
      List<Node> calls = nodes.stream().filter(function::computes).toList();
      nextPassing =
          place(
              function,
              calls.stream().filter(call -> !lasting.contains(call)).toList(),
              nextPassing,
              steps);
      nextLasting =
          place(function, calls.stream().filter(lasting::contains).toList(), nextLasting, steps);
    }
    return steps;
  }

  private int place(
      ColumnFunction function, List<Node> calls, int from, List<Routine.ColumnStep> steps) {
    for (int k = 0; k < calls.size(); k++) {
      columns.put(calls.get(k), from + k);
    }
    if (!calls.isEmpty()) {
      steps.add(new Routine.ColumnStep(function, from, from + calls.size()));
    }
    return from + calls.size();
  }

  private static boolean onColumns(Node node) {
    return Arrays.stream(ColumnFunction.values()).anyMatch(function -> function.computes(node));
  }

  /** A step could turn a difference in the last bit, between a batch and one point, into a jump. */
  private static boolean isStep(Node node) {
    return node.operation() instanceof Operation.Apply apply && apply.function().isStep();
  }
}
