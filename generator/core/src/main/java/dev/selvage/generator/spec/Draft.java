package dev.selvage.generator.spec;

import dev.selvage.internal.definition.Key;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A spec as a front end read it: nothing is checked yet, and every number is still text. */
public record Draft(
    Place place,
    @Nullable Text name,
    @Nullable Text packageName,
    @Nullable Text gradient,
    List<Input> inputs,
    List<Derived> derived,
    List<Output> outputs,
    Prior prior,
    List<Boundary> boundaries,
    List<Text> constraints,
    Host host) {

  /** A bound that is not given. */
  public static final String UNBOUNDED = "~";

  /**
   * Returns the keys of a table that the user stated, given a look-up that finds no text for the
   * others.
   */
  public static Map<String, List<Text>> stated(
      List<? extends Key<?>> table, Function<Key<?>, List<Text>> lookUp) {
    Map<String, List<Text>> stated = new HashMap<>();
    table.forEach(key -> stated.put(key.spelling(), lookUp.apply(key)));
    stated.values().removeIf(List::isEmpty);
    return Map.copyOf(stated);
  }

  /** A derived input, which should have either a value or a boundary. */
  public record Derived(
      Text name,
      @Nullable Text value,
      @Nullable Text boundary,
      @Nullable Text output,
      Map<String, List<Text>> stated) {}

  /**
   * An input. A category has no range. Any other part that the front end could not read is null,
   * and already reported.
   */
  public record Input(
      Text name, @Nullable Text min, @Nullable Text max, Map<String, List<Text>> stated) {}

  /** An output. */
  public record Output(Text name, Map<String, List<Text>> stated) {}

  /** The prior. An empty list leaves the default. */
  public record Prior(
      List<Value> means, List<List<Text>> variance, Map<String, List<Text>> stated) {}

  /** A boundary. */
  public record Boundary(
      Text name, List<Pin> pins, List<Value> values, Map<String, List<Text>> stated) {}

  /** An input held at a constant, or at a formula of other inputs. */
  public record Pin(Text input, Text value) {}

  /** A function for some outputs; for all of them if none is named. */
  public record Value(List<Text> outputs, Source source) {}

  /** Where a function comes from. */
  public sealed interface Source {
    Place place();
  }

  /** A formula. */
  public record Written(Text text) implements Source {
    @Override
    public Place place() {
      return text.place();
    }
  }

  /** A method that exists. Its parameters are null if it takes the whole point. */
  public record Method(
      Place place,
      String name,
      boolean isStatic,
      @Nullable List<Text> parameters,
      boolean returnsArray)
      implements Source {}

  /** A method to be declared, for the user to implement. */
  public record Wanted(Place place) implements Source {}
}
