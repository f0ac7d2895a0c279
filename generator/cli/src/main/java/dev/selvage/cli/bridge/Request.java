package dev.selvage.cli.bridge;

import dev.selvage.cli.terminal.UsageException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** The arguments of a call from another language, by their names there. */
public final class Request {
  private final Map<String, Object> values = new HashMap<>();

  public Request() {}

  public void text(String name, String value) {
    values.put(name, value);
  }

  /** Takes one number, or several. A truth value is 0 or 1. */
  public void numbers(String name, double[] value) {
    values.put(name, value);
  }

  public void frame(String name, Frame value) {
    values.put(name, value);
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  /** Returns whether it gives a whole spec or model, to which the runs add no keys. */
  boolean hasWholeSpec() {
    return has("file") || has("text");
  }

  Optional<String> text(String name) {
    return get(name, String.class, "text");
  }

  Optional<Frame> frame(String name) {
    return get(name, Frame.class, "a table");
  }

  double[] numbers(String name) {
    return get(name, double[].class, "numbers").orElse(new double[0]);
  }

  Optional<Double> number(String name) {
    if (has(name) && numbers(name).length != 1) {
      throw wrong(name, "one number");
    }
    return DoubleStream.of(numbers(name)).boxed().findFirst();
  }

  boolean isTrue(String name) {
    if (number(name).filter(value -> value != 0 && value != 1).isPresent()) {
      throw wrong(name, "true or false");
    }
    return number(name).orElse(0.0) == 1;
  }

  Optional<Long> whole(String name) {
    if (number(name).filter(value -> value != value.longValue()).isPresent()) {
      throw wrong(name, "a whole number");
    }
    return number(name).map(Double::longValue);
  }

  Optional<Integer> count(String name) {
    if (whole(name).filter(value -> value != value.intValue()).isPresent()) {
      throw wrong(name, "a whole number below 2e9");
    }
    return whole(name).map(Long::intValue);
  }

  long seed() {
    return whole("seed").orElse(1L);
  }

  String requiredText(String name) {
    return required(name, this::text);
  }

  <T> T required(String name, Function<String, Optional<T>> getter) {
    return getter.apply(name).orElseThrow(() -> new UsageException(name + " is missing; give it"));
  }

  private <T> Optional<T> get(String name, Class<T> type, String wanted) {
    if (has(name) && !type.isInstance(values.get(name))) {
      throw wrong(name, wanted);
    }
    return Optional.ofNullable(type.cast(values.get(name)));
  }

  private static UsageException wrong(String name, String wanted) {
    return new UsageException(name + " is not " + wanted + "; give " + wanted);
  }
}
