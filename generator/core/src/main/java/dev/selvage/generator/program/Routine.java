package dev.selvage.generator.program;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A straight-line computation of some results, in one part or several. Values pass from part to
 * part through numbered slots: entries of an array or, in a routine for tiles, columns.
 *
 * @param slots how many slots the parts use
 */
public record Routine(List<Part> parts, int slots, Counts counts) {

  /**
   * Statements that fit one method.
   *
   * @param loads the slot of each value that an earlier part left
   * @param after the functions to apply to whole columns once every point has passed this part
   */
  public record Part(
      List<Statement> statements, Map<Node, Integer> loads, List<ColumnStep> after) {}

  /** A function applied in place to the columns from one up to another. */
  public record ColumnStep(ColumnFunction function, int from, int to) {}

  /** One line of a part. */
  public sealed interface Statement {
    Node node();
  }

  /** Gives a value a local variable. */
  public record Define(Node node, Section section) implements Statement {}

  /** Leaves a value for a later part. */
  public record Store(Node node, int slot) implements Statement {}

  /** Hands over a result. */
  public record Result(Node node, int index) implements Statement {}

  /** How often each kind of operation is done, by its name. */
  public record Counts(SortedMap<String, Integer> byName) {
    static Counts of(List<Node> nodes) {
      SortedMap<String, Integer> counts = new TreeMap<>();
      for (Node node : nodes) {
        if (node.operation() instanceof Operation.Arithmetic arithmetic) {
          char operator = arithmetic.operator();
          counts.merge(
              operator == '*' ? "multiply" : operator == '/' ? "divide" : "add", 1, Integer::sum);
        } else if (node.operation() instanceof Operation.Apply apply) {
          counts.merge(apply.function().spelling(), 1, Integer::sum);
        } else if (node.operation() instanceof Operation.Call) {
          counts.merge("call", 1, Integer::sum);
        }
      }
      return new Counts(counts);
    }

    @Override
    public String toString() {
      return byName.isEmpty()
          ? "none"
          : byName.entrySet().stream()
              .map(e -> e.getValue() + " " + e.getKey())
              .collect(joining(", "));
    }
  }
}
