package dev.selvage.generator.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The nodes that some results need, in order, and which of them get a variable of their own. */
final class Plan {
  /** An expression with more parts than this is broken up. */
  private static final int LONGEST_EXPRESSION = 32;

  final List<Node> results;

  /** What the routine computes itself, arguments before their users. */
  final List<Node> nodes;

  /** The constants that it takes from construction. */
  final Set<Node> hoisted = new LinkedHashSet<>();

  private final Set<Node> computed = new HashSet<>();
  private final Set<Node> variables = new HashSet<>();
  private final Map<Node, Section> sections = new HashMap<>();

  Plan(List<Node> results, boolean hoist) {
    this.results = results;
    Map<Node, Integer> uses = new HashMap<>();
    Deque<Node> pending = new ArrayDeque<>(results);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node.isAtom() || uses.merge(node, 1, Integer::sum) > 1) {
        continue;
      }
      if (hoist && node.sides == 0) {
        hoisted.add(node);
      } else {
        computed.add(node);
        node.arguments().forEach(pending::push);
      }
    }
    nodes = computed.stream().sorted(Comparator.comparingInt(node -> node.id)).toList();
    Set<Node> wanted = new HashSet<>(results);
    Map<Node, Integer> lengths = new HashMap<>();
    for (Node node : nodes) {
      int length = 1 + node.arguments().stream().mapToInt(a -> lengths.getOrDefault(a, 1)).sum();
      boolean tiedToArray = node.isArray() || node.operation() instanceof Operation.Element;
      if (node.label().isPresent()
          || uses.getOrDefault(node, 0) > 1
          || wanted.contains(node)
          || tiedToArray
          || length > LONGEST_EXPRESSION) {
        variables.add(node);
      } else {
        lengths.put(node, length);
      }
    }
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      Section section = sections.merge(node, node.section(), Plan::earlier);
      node.arguments().forEach(argument -> sections.merge(argument, section, Plan::earlier));
    }
  }

  /** Returns the variables in the order that they were made. */
  List<Node> variables() {
    return nodes.stream().filter(variables::contains).toList();
  }

  boolean isVariable(Node node) {
    return variables.contains(node);
  }

  boolean computes(Node node) {
    return computed.contains(node);
  }

  void requireVariable(Node node) {
    if (computes(node)) {
      variables.add(node);
    }
  }

  Routine.Define define(Node node) {
    return new Routine.Define(node, sections.getOrDefault(node, node.section()));
  }

  /** Returns the variables that a node's expression reads. */
  List<Node> reads(Node node) {
    List<Node> found = new ArrayList<>();
    for (Node argument : node.arguments()) {
      if (variables.contains(argument)) {
        found.add(argument);
      } else if (computes(argument)) {
        found.addAll(reads(argument));
      }
    }
    return found;
  }

  /** Returns more bytes than a node's expression can compile to. */
  int bytes(Node node) {
    int bytes = 3;
    if (node.operation() instanceof Operation.Call call) {
      bytes = call.point().map(Plan::bytes).orElse(20);
    } else if (node.operation() instanceof Operation.Slope slope) {
      bytes = bytes(slope.point());
    } else if (node.operation() instanceof Operation.Entry
        || node.operation() instanceof Operation.Parameter
        || node.operation() instanceof Operation.Input) {
      bytes = 12;
    }
    for (Node argument : node.arguments()) {
      bytes +=
          computes(argument) && !variables.contains(argument)
              ? bytes(argument)
              : argument.operation() instanceof Operation.GridEntry
                  ? 12
                  : argument.sides == 0 ? 8 : 6;
    }
    return bytes;
  }

  private static int bytes(Operation.Point point) {
    return 20 + 9 * (point.constants().size() + point.computed().size());
  }

  private static Section earlier(Section a, Section b) {
    return a.compareTo(b) <= 0 ? a : b;
  }
}
