package dev.selvage.internal.grid;

import dev.selvage.internal.update.Numbering;
import dev.selvage.support.Heap;
import dev.selvage.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * Remembers what was worked out for the latest values of some coordinates, so that all the times at
 * one point share that point's work. It starts afresh when it is full, in the same space.
 */
final class SideCache<V> {
  private static final int MOST_ENTRIES = 2048;
  private static final int FEWEST_ENTRIES = 64;
  private static final double HEAP_SHARE = 0.02;

  private final int[] coordinates;
  private final Supplier<V> maker;
  private final BiConsumer<double[], V> worker;
  private final List<V> entries = new ArrayList<>();
  private final int capacity;
  private final double[] keys;

  /** Each holds an entry's number plus 1, or 0. */
  private final int[] slots = new int[4 * MOST_ENTRIES];

  private int used;

  /** The maker gives the space for an entry, and the worker fills it for a point. */
  SideCache(
      int[] coordinates, double bytesEach, Supplier<V> maker, BiConsumer<double[], V> worker) {
    this.coordinates = coordinates;
    this.maker = maker;
    this.worker = worker;
    capacity =
        (int)
            Math.max(
                FEWEST_ENTRIES,
                Math.min(MOST_ENTRIES, Heap.howMany(bytesEach, HEAP_SHARE / Parallel.cores())));
    keys = new double[capacity * coordinates.length];
  }

  /** Returns a point's entry, which lasts until the next call. */
  V at(double[] point) {
    int slot = slotOf(point);
    if (slots[slot] > 0) {
      return entries.get(slots[slot] - 1);
    }
    if (used == capacity) {
      used = 0;
      Arrays.fill(slots, 0);
      slot = slotOf(point);
    }
    if (used == entries.size()) {
      entries.add(maker.get());
    }
    worker.accept(point, entries.get(used));
    for (int k = 0; k < coordinates.length; k++) {
      keys[used * coordinates.length + k] = point[coordinates[k]];
    }
    slots[slot] = ++used;
    return entries.get(used - 1);
  }

  private int slotOf(double[] point) {
    long hash = 0;
    for (int coordinate : coordinates) {
      hash = Numbering.scrambled(hash + Double.doubleToRawLongBits(point[coordinate]));
    }
    int slot = (int) hash & (slots.length - 1);
    while (slots[slot] > 0 && !isOf(slots[slot] - 1, point)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private boolean isOf(int entry, double[] point) {
    for (int k = 0; k < coordinates.length; k++) {
      if (keys[entry * coordinates.length + k] != point[coordinates[k]]) {
        return false;
      }
    }
    return true;
  }
}
