package dev.selvage.internal.definition;

import dev.selvage.Definition;
import dev.selvage.Kernel;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The choices that a spec's author made, which an automatic fit must leave alone. Each is the path
 * of a key, such as {@code inputs.0.kernel}.
 */
public record StatedKeys(SortedSet<String> paths) {

  /** The keys that a fit could choose. */
  private static final Pattern CHOICE =
      Pattern.compile(
          "inputs\\.\\d+\\.(kernel|warp|active|distance)|outputs\\.\\d+\\.scale|prior\\.(nugget|roughness)"
              + "|boundaries\\..+\\.absorbed|derived\\..+");

  public static StatedKeys of(Stream<String> paths) {
    return new StatedKeys(
        Collections.unmodifiableSortedSet(
            new TreeSet<>(paths.filter(CHOICE.asMatchPredicate()).toList())));
  }

  /** For a class or model from before this was recorded, where only a value can show it. */
  public static StatedKeys guessed(List<? extends Definition.Input> inputs) {
    return of(
        IntStream.range(0, inputs.size())
            .filter(i -> inputs.get(i).kernel() != Kernel.GAUSSIAN)
            .mapToObj(i -> input(i, "kernel")));
  }

  public static String input(int input, String key) {
    return "inputs." + input + "." + key;
  }

  public static String output(int output, String key) {
    return "outputs." + output + "." + key;
  }

  public static String boundary(String name, String key) {
    return "boundaries." + name + "." + key;
  }

  public static String derived(String name) {
    return "derived." + name;
  }

  public static String prior(String key) {
    return "prior." + key;
  }

  public boolean has(String path) {
    return paths.contains(path);
  }

  /** Returns the same with one output renumbered, and without the others. */
  public StatedKeys moving(int from, int to) {
    return of(
        paths.stream()
            .filter(path -> !path.startsWith("outputs.") || path.startsWith(output(from, "")))
            .map(path -> path.replace(output(from, ""), output(to, ""))));
  }
}
