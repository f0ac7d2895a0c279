package dev.selvage.generator.program;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One value of the program. Equal values are one node, made after its arguments. */
public final class Node {
  static final int HERE = 1;
  static final int THERE = 2;

  final int id;

  /** Which of the two points the value depends on. */
  final int sides;

  /** The first input that the value depends on, or the largest int. */
  final int firstInput;

  private final Operation operation;
  private final List<Node> arguments;
  private @Nullable String label;
  private Section section;

  Node(int id, Operation operation, List<Node> arguments, int sides, Section section) {
    this.section = section;
    this.id = id;
    this.operation = operation;
    this.arguments = arguments;
    this.sides = sides;
    firstInput =
        operation instanceof Operation.Input input
            ? input.input()
            : arguments.stream()
                .mapToInt(argument -> argument.firstInput)
                .min()
                .orElse(Integer.MAX_VALUE);
  }

  public Operation operation() {
    return operation;
  }

  public List<Node> arguments() {
    return arguments;
  }

  /** Returns the name that the value would like, which need not be unique or valid Java. */
  public Optional<String> label() {
    return Optional.ofNullable(label);
  }

  /** Returns whether the value is an array of several outputs. */
  public boolean isArray() {
    return operation instanceof Operation.Call call && call.callee().method().results() > 0;
  }

  Section section() {
    return section;
  }

  /** Names the node, unless it has a name or needs none. */
  Node named(String name, Section where) {
    if (label == null && !isAtom()) {
      label = name;
      section = where;
    }
    return this;
  }

  /** Returns whether the value is written out wherever it is used. */
  boolean isAtom() {
    return operation instanceof Operation.Literal || operation instanceof Operation.GridEntry;
  }

  boolean is(double value) {
    return operation instanceof Operation.Literal literal && literal.value() == value;
  }
}
