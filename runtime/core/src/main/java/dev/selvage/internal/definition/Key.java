package dev.selvage.internal.definition;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * An optional key of a spec, with the way to read and to set it in the thing that it describes.
 * Spec files, annotations, generated classes and saved models all go through {@link Keys}.
 *
 * @param spelling the key in a spec file, which is also the element of an annotation
 * @param called its name in a message, where %s stands for the name of its owner
 * @param choices the words that it takes, if its form is a choice
 * @param getter gives the value, or nothing where it need not be written
 * @param setter may refuse a value with an {@link dev.selvage.EmulatorException}
 */
public record Key<T>(
    String spelling,
    String called,
    Form form,
    List<String> choices,
    Function<T, Optional<?>> getter,
    BiFunction<T, Object, T> setter) {

  /**
   * What a value is. A number is a Double, a truth a Boolean, a choice or a name a String, names a
   * List of them, and bounds a List of two Doubles, which may be infinite.
   */
  public enum Form {
    NUMBER,
    POSITIVE,
    NON_NEGATIVE,
    TRUTH,
    CHOICE,
    NAME,
    NAMES,
    BOUNDS
  }

  static <T> Key<T> number(
      String spelling,
      String called,
      Form form,
      Function<T, Optional<?>> getter,
      BiFunction<T, Double, T> setter) {
    return new Key<>(
        spelling,
        called,
        form,
        List.of(),
        getter,
        (owner, value) -> setter.apply(owner, (Double) value));
  }

  static <T> Key<T> name(
      String spelling,
      String called,
      Function<T, Optional<?>> getter,
      BiFunction<T, String, T> setter) {
    return new Key<>(
        spelling,
        called,
        Form.NAME,
        List.of(),
        getter,
        (owner, value) -> setter.apply(owner, (String) value));
  }

  static <T> Key<T> names(
      String spelling,
      String called,
      Function<T, List<String>> getter,
      BiFunction<T, List<String>, T> setter) {
    return new Key<>(
        spelling,
        called,
        Form.NAMES,
        List.of(),
        owner -> Optional.of(getter.apply(owner)).filter(names -> !names.isEmpty()),
        (owner, names) ->
            setter.apply(owner, ((List<?>) names).stream().map(String.class::cast).toList()));
  }

  static <T> Key<T> bounds(
      String spelling,
      String called,
      Function<T, List<Double>> getter,
      BiFunction<T, double[], T> setter) {
    return new Key<>(
        spelling,
        called,
        Form.BOUNDS,
        List.of(),
        owner ->
            Optional.of(getter.apply(owner))
                .filter(ends -> ends.stream().anyMatch(Double::isFinite)),
        (owner, ends) ->
            setter.apply(
                owner, ((List<?>) ends).stream().mapToDouble(Double.class::cast).toArray()));
  }

  /** A truth is written only where it is not the usual one. */
  static <T> Key<T> truth(
      String spelling, boolean usual, Predicate<T> getter, BiFunction<T, Boolean, T> setter) {
    return new Key<>(
        spelling,
        spelling,
        Form.TRUTH,
        List.of(),
        owner -> Optional.of(getter.test(owner)).filter(value -> value != usual),
        (owner, value) -> setter.apply(owner, (Boolean) value));
  }

  static <T, E extends Enum<E>> Key<T> choice(
      String spelling,
      String called,
      List<E> constants,
      Function<T, Optional<E>> getter,
      BiFunction<T, E, T> setter) {
    List<String> words = constants.stream().map(Key::word).toList();
    return new Key<>(
        spelling,
        called,
        Form.CHOICE,
        words,
        owner -> getter.apply(owner).map(Key::word),
        (owner, value) -> setter.apply(owner, constants.get(words.indexOf((String) value))));
  }

  /** Returns the values that describe an owner, by their spellings, in the table's order. */
  public static <T> Map<String, Object> values(List<Key<T>> table, T owner) {
    Map<String, Object> values = new LinkedHashMap<>();
    table.forEach(
        key -> key.getter.apply(owner).ifPresent(value -> values.put(key.spelling, value)));
    return values;
  }

  /** Returns an owner with some values set. */
  public static <T> T with(List<Key<T>> table, T owner, Map<String, ?> values) {
    T changed = owner;
    for (Key<T> key : table) {
      Object value = values.get(key.spelling);
      changed = value == null ? changed : key.setter.apply(changed, value);
    }
    return changed;
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
