package dev.selvage.generator.program;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Cuts a plan into parts that stay well under the 8,000 bytes past which HotSpot compiles nothing.
 */
final class Splitter {
  private static final int LARGEST_WHOLE = 7000;

  /** Smaller, because the last part shares its method with the calls of the others. */
  private static final int LARGEST_PART = 4000;

  /** A variable's own store, and its store to a slot. */
  private static final int DEFINE_BYTES = 13;

  private static final int RESULT_BYTES = 20;
  private static final int INPUT_BYTES = 9;

  private Splitter() {}

  /** Returns the routine. Its slots start at a number, above those of routines that it may call. */
  static Routine split(Plan plan, int firstSlot) {
    List<Routine.Statement> statements =
        new ArrayList<>(plan.variables().stream().map(plan::define).toList());
    for (int index = 0; index < plan.results.size(); index++) {
      statements.add(new Routine.Result(plan.results.get(index), index));
    }
    if (statements.stream().mapToLong(statement -> bytes(plan, statement)).sum() <= LARGEST_WHOLE) {
      return Linker.link(plan, List.of(statements), firstSlot);
    }
    return Linker.link(plan, cut(plan, statements, LARGEST_PART), firstSlot);
  }

  /** Returns statements in parts, each of about so many bytes at most. */
  static List<List<Routine.Statement>> cut(
      Plan plan, List<Routine.Statement> statements, int largest) {
    List<List<Routine.Statement>> parts = new ArrayList<>();
    Set<Node> inputsRead = new HashSet<>();
    int size = largest;
    for (Routine.Statement statement : statements) {
      // Each part reads its inputs again.
      List<Node> inputs = plan.reads(statement.node()).stream().filter(Linker::isInput).toList();
      int bytes = bytes(plan, statement);
      boolean followsArray =
          statement instanceof Routine.Define
              && statement.node().operation() instanceof Operation.Element;
      if (size + bytes > largest && !followsArray) {
        parts.add(new ArrayList<>());
        size = 0;
        inputsRead.clear();
      }
      size += INPUT_BYTES * (int) inputs.stream().filter(inputsRead::add).count();
      parts.get(parts.size() - 1).add(statement);
      size += bytes;
    }
    return parts;
  }

  private static int bytes(Plan plan, Routine.Statement statement) {
    if (statement instanceof Routine.Result) {
      return RESULT_BYTES;
    }
    return DEFINE_BYTES + (plan.computes(statement.node()) ? plan.bytes(statement.node()) : 0);
  }
}
