package dev.selvage.internal.definition;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** A spec's boundary functions and prior means. */
public interface Functions {
  /** Returns a function, by its number, at a whole point whose pins are already applied. */
  double at(int function, double[] x);

  /** Work on a range of a batch, which calls the functions and may be repeated. */
  interface Work {
    void run(int from, int to);
  }

  /**
   * Returns what answers for functions that must be asked for many points at once, if there are
   * any.
   */
  default Optional<Batcher> batcher() {
    return Optional.empty();
  }

  /** Runs work that needs the functions, asking for what it lacks in large batches. */
  interface Batcher {
    void run(int from, int to, Work work);

    /** Runs work whose result does not depend on the functions' values, and asks for none. */
    <T> T withoutValues(Supplier<T> work);
  }

  /**
   * Returns the result of some work that needs the functions, at points that do not depend on their
   * values.
   */
  default <T> T answering(Supplier<T> work) {
    AtomicReference<T> result = new AtomicReference<>();
    Work once = (from, to) -> result.set(work.get());
    batcher().ifPresentOrElse(batcher -> batcher.run(0, 1, once), () -> once.run(0, 1));
    return requireNonNull(result.get());
  }

  /** As {@link Batcher#withoutValues}. */
  default <T> T withoutValues(Supplier<T> work) {
    return batcher().map(batcher -> batcher.withoutValues(work)).orElseGet(work);
  }

  /** Returns other functions that stand on the same batcher as these. */
  default Functions through(Functions others) {
    Optional<Batcher> batcher = batcher();
    return new Functions() {
      @Override
      public double at(int function, double[] x) {
        return others.at(function, x);
      }

      @Override
      public Optional<Batcher> batcher() {
        return batcher;
      }
    };
  }

  /** Returns some of these under new numbers, given the old number of each. */
  default Functions renumbered(int[] old) {
    return through((function, x) -> at(old[function], x));
  }
}
