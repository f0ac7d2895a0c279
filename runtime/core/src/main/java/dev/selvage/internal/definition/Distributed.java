package dev.selvage.internal.definition;

import java.util.Optional;

/** An input that a sensitivity analysis draws from a distribution. */
record Distributed(Axis base, Distribution law) implements Refinement {
  @Override
  public Axis around(Axis other) {
    return new Distributed(other, law);
  }

  @Override
  public Optional<Distribution> distribution() {
    return Optional.of(law);
  }
}
