package dev.selvage.generator.spec;

import dev.selvage.Definition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A function of the inputs that the user gives: a boundary's value, or a prior mean. */
public sealed interface KnownFunction {
  /** Returns the indices of the inputs that the function reads, in the order that it takes them. */
  List<Integer> reads();

  /** Returns the function as the runtime describes it, before it has a number. */
  default Definition.Value described() {
    return () -> this instanceof Written written ? Optional.of(written.text()) : Optional.empty();
  }

  /** A formula, with its text and how many parts it has. */
  record Written(Formula formula, String text, List<Integer> reads, int size)
      implements KnownFunction {
    static Written of(Formula formula, String text) {
      List<Formula> parts = new ArrayList<>();
      formula.walk(parts::add);
      List<Integer> reads =
          parts.stream()
              .flatMap(
                  part ->
                      part instanceof Formula.Variable v ? Stream.of(v.input()) : Stream.empty())
              .distinct()
              .sorted()
              .toList();
      return new Written(formula, text.replaceAll("\\s+", " ").strip(), reads, parts.size());
    }
  }

  /**
   * A result of a Java method.
   *
   * @param element which entry of the method's array this is, if it returns several outputs
   */
  record Coded(Method method, int element) implements KnownFunction {
    static Coded supplied(int number, int inputs) {
      return new Coded(
          new Method(
              "at",
              OptionalInt.of(number),
              false,
              true,
              IntStream.range(0, inputs).boxed().toList(),
              0),
          0);
    }

    @Override
    public List<Integer> reads() {
      return method.reads();
    }
  }

  /**
   * A method of the spec's host interface.
   *
   * @param number its first argument, if it gives many functions
   * @param wholePoint whether it takes the point as an array, rather than the inputs that it reads
   * @param results the length of the array that it returns, or 0 if it returns a double
   */
  record Method(
      String name,
      OptionalInt number,
      boolean isStatic,
      boolean wholePoint,
      List<Integer> reads,
      int results) {
    public Method(
        String name, boolean isStatic, boolean wholePoint, List<Integer> reads, int results) {
      this(name, OptionalInt.empty(), isStatic, wholePoint, reads, results);
    }
  }
}
