package dev.selvage.generator.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Arranges a plan for a tile of points. Its costly functions are taken out and applied to whole
 * columns with vector instructions; what lies between them becomes parts that each point passes.
 */
final class Stager {
  private static final Set<String> COLUMN_FUNCTIONS = Set.of("exp");

  private Stager() {}

  /** Returns the routine, or nothing if the plan has no function to take out. */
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
    if (last == 0) {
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
    List<List<Routine.ColumnStep>> steps = new ArrayList<>();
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
      List<Routine.Statement> statements =
          new ArrayList<>(
              here.stream().filter(node -> !onColumns(node)).map(plan::define).toList());
      steps.add(takeOut(here, columns, statements));
      parts.add(statements);
    }
    for (int index = 0; index < plan.results.size(); index++) {
      parts.get(last).add(new Routine.Result(plan.results.get(index), index));
    }

    Linker linker = new Linker(plan, parts, columns.size());
    columns.forEach(linker::place);
    List<Routine.Part> linked = new ArrayList<>();
    for (int stage = 0; stage <= last; stage++) {
      linked.add(linker.part(stage, parts.get(stage), steps.get(stage)));
    }
    return Optional.of(linker.routine(linked));
  }

  /** Gives the arguments of each function adjacent columns. */
  private static List<Routine.ColumnStep> takeOut(
      List<Node> nodes, Map<Node, Integer> columns, List<Routine.Statement> statements) {
    Map<String, List<Node>> byFunction =
        nodes.stream()
            .filter(Stager::onColumns)
            .collect(
                Collectors.groupingBy(
                    node -> ((Operation.Apply) node.operation()).function(),
                    TreeMap::new,
                    Collectors.toList()));
    List<Routine.ColumnStep> steps = new ArrayList<>();
    byFunction.forEach(
        (function, calls) -> {
          steps.add(
              new Routine.ColumnStep(function, columns.size(), columns.size() + calls.size()));
          for (Node call : calls) {
            statements.add(new Routine.Store(call.arguments().get(0), columns.size()));
            columns.put(call, columns.size());
          }
        });
    return steps;
  }

  private static boolean onColumns(Node node) {
    return node.operation() instanceof Operation.Apply apply
        && COLUMN_FUNCTIONS.contains(apply.function());
  }
}
