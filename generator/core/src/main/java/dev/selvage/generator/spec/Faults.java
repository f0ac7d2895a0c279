package dev.selvage.generator.spec;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;

/** Collects faults, so that the user hears of all of them at once. */
public final class Faults {
  private static final int MOST = 100;

  private final Set<Fault> found = new LinkedHashSet<>();

  /** Adds a fault, and gives up if there are too many to be worth reading. */
  public void add(Place place, String message) {
    found.add(new Fault(place, message));
    if (found.size() >= MOST) {
      throwIfAny();
    }
  }

  public int count() {
    return found.size();
  }

  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw new SpecException(
          found.stream()
              .sorted(
                  Comparator.comparingInt(f -> f.place() instanceof FilePlace at ? at.line() : 0))
              .toList());
    }
  }
}
