package dev.selvage.generator.spec;

import java.util.List;

/**
 * The interface whose methods are a spec's functions in Java.
 *
 * @param simpleNames its name within the spec's package, outermost first; empty if the generated
 *     class is to declare it
 * @param needsImplementation whether the constructor must be given an instance
 */
public record Host(List<String> simpleNames, boolean isPublic, boolean needsImplementation) {
  /** The interface generated for boundaries that have no value. */
  public static final Host GENERATED = new Host(List.of(), true, true);

  /** The runtime's interface that gives all such functions by their numbers. */
  public static final Host SUPPLIED =
      new Host(List.of("dev.selvage.spi.KnownFunctions"), true, true);
}
