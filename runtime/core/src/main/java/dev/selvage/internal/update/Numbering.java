package dev.selvage.internal.update;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The group of each row, from 0 up. Those that are found here count up as they first appear.
 *
 * @param count how many groups there are
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Numbering(int[] numbers, int count) {
  /** Groups the rows that have the same key. */
  public static Numbering of(int rows, IntToLongFunction keyOfRow) {
    // Open addressing, since a table may have a million rows.
    int mask = 4 * Integer.highestOneBit(Math.max(1, rows)) - 1;
    int[] slots = new int[mask + 1];
    Arrays.fill(slots, -1);
    long[] keys = new long[rows];
    int[] numbers = new int[rows];
    int count = 0;
    for (int row = 0; row < rows; row++) {
      long key = keyOfRow.applyAsLong(row);
      int slot = (int) (scrambled(key) & mask);
      while (slots[slot] >= 0 && keys[slots[slot]] != key) {
        slot = (slot + 1) & mask;
      }
      if (slots[slot] < 0) {
        keys[count] = key;
        slots[slot] = count++;
      }
      numbers[row] = slots[slot];
    }
    return new Numbering(numbers, count);
  }

  /** Returns bits that each depend on all of a key's, even if its last ones are zeros. */
  public static long scrambled(long key) {
    long mixed = (key ^ key >>> 32) * 0x9E3779B97F4A7C15L;
    return mixed ^ mixed >>> 32;
  }

  /** Groups the points that agree on an input. */
  public static Numbering of(double[][] points, int input) {
    return of(points.length, row -> Double.doubleToLongBits(points[row][input] + 0.0));
  }

  /** Groups the rows that are together in each of some numberings. */
  public static Numbering joint(int rows, Stream<Numbering> all) {
    return all.reduce(Numbering::and).orElseGet(() -> of(rows, row -> 0));
  }

  /** Groups some of the rows, in the order given. */
  public Numbering only(int[] rows) {
    return of(rows.length, k -> numbers[rows[k]]);
  }

  /** Returns the first row of each group. */
  public int[] firsts() {
    int[] firsts = new int[count];
    for (int row = numbers.length - 1; row >= 0; row--) {
      firsts[numbers[row]] = row;
    }
    return firsts;
  }

  /** Returns how many rows each group has. */
  public int[] sizes() {
    int[] sizes = new int[count];
    IntStream.of(numbers).forEach(number -> sizes[number]++);
    return sizes;
  }

  /**
   * Returns 1 over the chance that two rows share a group: a count that rare groups barely move.
   */
  public double effectiveCount() {
    return Math.pow(numbers.length, 2)
        / IntStream.of(sizes()).mapToDouble(size -> (double) size * size).sum();
  }

  /** Returns the test of whether a row shares its group with another. */
  public IntPredicate isShared() {
    int[] sizes = sizes();
    return row -> sizes[numbers[row]] > 1;
  }

  public Numbering and(Numbering other) {
    return count == numbers.length
        ? this
        : of(numbers.length, row -> (long) numbers[row] << 32 | other.numbers[row]);
  }
}
