package dev.selvage.generator.spec;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An optional key that holds one value. The front ends read whatever these tables list, and {@link
 * SpecChecker} gives each key its meaning and its default. Suggestions follow the tables' order.
 */
public sealed interface Key {
  /** The keys of an input. */
  enum Input implements Key {
    THETA,
    KERNEL,
    SCALE,
    WARP,
    ACTIVE
  }

  /** The keys of an output. */
  enum Output implements Key {
    SCALE
  }

  /** The keys of the prior. */
  enum Prior implements Key {
    NUGGET,
    TOLERANCE,
    ROUGHNESS
  }

  String name();

  /** Returns the key in a spec file, which is also the element of an annotation. */
  default String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the keys of a table that the user stated, given a look-up by spelling. */
  static <K extends Enum<K> & Key> Map<K, Text> read(
      Class<K> table, Function<String, @Nullable Text> lookUp) {
    Map<K, Text> stated = new EnumMap<>(table);
    for (K key : table.getEnumConstants()) {
      Text text = lookUp.apply(key.spelling());
      if (text != null) {
        stated.put(key, text);
      }
    }
    return Collections.unmodifiableMap(stated);
  }
}
