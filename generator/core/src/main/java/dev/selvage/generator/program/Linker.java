package dev.selvage.generator.program;

import static java.util.Objects.requireNonNull;

import dev.selvage.generator.spec.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/** Passes values between a routine's parts, and orders each part for reading. */
final class Linker {
  private final Plan plan;
  private final Map<Node, Integer> slotOf = new HashMap<>();
  private final Map<Node, Integer> lastUse = new HashMap<>();
  private final PriorityQueue<Integer> freeSlots = new PriorityQueue<>();

  /** The slots below this are the caller's. */
  private final int firstSlot;

  private int slots;

  private Linker(Plan plan, List<List<Routine.Statement>> parts, int firstSlot) {
    this.plan = plan;
    this.firstSlot = firstSlot;
    slots = firstSlot;
    for (int part = 0; part < parts.size(); part++) {
      for (Routine.Statement statement : parts.get(part)) {
        for (Node read : reads(statement)) {
          lastUse.put(read, part);
        }
      }
    }
  }

  static Routine link(Plan plan, List<List<Routine.Statement>> parts, int firstSlot) {
    return link(plan, parts, firstSlot, Map.of(), Map.of());
  }

  /** Links parts between which column steps run, and leave values in the slots given for them. */
  static Routine link(
      Plan plan,
      List<List<Routine.Statement>> parts,
      int firstSlot,
      Map<Node, Integer> placed,
      Map<Integer, List<Routine.ColumnStep>> stepsAfter) {
    Linker linker = new Linker(plan, parts, firstSlot);
    linker.slotOf.putAll(placed);
    List<Routine.Part> linked = new ArrayList<>();
    for (List<Routine.Statement> part : parts) {
      linked.add(
          linker.part(linked.size(), part, stepsAfter.getOrDefault(linked.size(), List.of())));
    }
    return new Routine(List.copyOf(linked), linker.slots, Routine.Counts.of(plan.nodes));
  }

  static boolean isInput(Node node) {
    return node.operation() instanceof Operation.Input;
  }

  private Routine.Part part(
      int index, List<Routine.Statement> given, List<Routine.ColumnStep> after) {
    Set<Node> own = new LinkedHashSet<>();
    Map<Node, Integer> loads = new LinkedHashMap<>();
    List<Routine.Statement> closing = new ArrayList<>();
    for (Routine.Statement statement : given) {
      for (Node read : reads(statement)) {
        if (isInput(read)) {
          own.add(read);
        } else if (!own.contains(read)) {
          loads.put(read, requireNonNull(slotOf.get(read)));
        }
      }
      if (!(statement instanceof Routine.Define)) {
        closing.add(statement);
      } else if (!isInput(statement.node())) {
        own.add(statement.node());
      }
    }
    List<Routine.Statement> statements = new ArrayList<>();
    own.stream()
        .map(plan::define)
        .sorted(
            Comparator.comparing(Routine.Define::section)
                .thenComparing(define -> order(define.node())))
        .forEach(statements::add);
    for (Node node : own) {
      if (!isInput(node) && lastUse.getOrDefault(node, index) > index) {
        int slot = freeSlots.isEmpty() ? slots++ : freeSlots.remove();
        slotOf.put(node, slot);
        statements.add(new Routine.Store(node, slot));
      }
    }
    statements.addAll(closing);
    loads.forEach(
        (node, slot) -> {
          if (lastUse.getOrDefault(node, index) == index && slot >= firstSlot) {
            freeSlots.add(slot);
          }
        });
    return new Routine.Part(List.copyOf(statements), loads, after);
  }

  /** Inputs come first, in the spec's order. */
  private static int order(Node node) {
    return node.operation() instanceof Operation.Input input
        ? input.input() - (input.ofOther() ? 1 : 2) * Limits.INPUTS
        : node.id;
  }

  private List<Node> reads(Routine.Statement statement) {
    if (statement instanceof Routine.Define
        || (plan.computes(statement.node()) && !plan.isVariable(statement.node()))) {
      return plan.reads(statement.node());
    }
    return plan.computes(statement.node()) ? List.of(statement.node()) : List.of();
  }
}
