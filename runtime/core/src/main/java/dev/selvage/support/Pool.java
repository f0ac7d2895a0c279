package dev.selvage.support;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lends scratch space for the length of a call, with no lock and no allocation. Unlike thread-local
 * space, it goes when its owner does, and grows with the calls at one time rather than the threads.
 *
 * @param <T> the space
 */
public final class Pool<T> {
  private static final int SLOTS = 8 * Integer.highestOneBit(Math.max(2, Parallel.cores()));

  /** Slots lie a cache line apart, and each thread starts at its own, so threads do not contend. */
  private static final int SPACING = 16;

  private final AtomicReferenceArray<@Nullable T> slots =
      new AtomicReferenceArray<>(SLOTS * SPACING);
  private final Supplier<T> maker;

  public Pool(Supplier<T> maker) {
    this.maker = maker;
  }

  /** Returns space that no one else has. Space that is never given back is simply collected. */
  public T take() {
    int home = home();
    for (int step = 0; step < SLOTS; step++) {
      int slot = slot(home + step);
      T found = slots.getPlain(slot) == null ? null : slots.getAndSet(slot, null);
      if (found != null) {
        return found;
      }
    }
    return maker.get();
  }

  public void giveBack(T space) {
    int home = home();
    for (int step = 0; step < SLOTS; step++) {
      int slot = slot(home + step);
      if (slots.getPlain(slot) == null) {
        // Of two threads that race here, one's space is dropped, which is harmless.
        slots.setRelease(slot, space);
        return;
      }
    }
  }

  private static int home() {
    return (int) Thread.currentThread().getId();
  }

  private static int slot(int index) {
    return (index & (SLOTS - 1)) * SPACING;
  }
}
