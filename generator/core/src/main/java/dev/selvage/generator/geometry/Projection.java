package dev.selvage.generator.geometry;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A point with some blocks pinned, each to one of its values by number. The other blocks keep the
 * coordinates of x or, in a covariance, of the other point x′.
 */
public final class Projection implements Comparable<Projection> {
  /** The coordinates of x. */
  public static final int HERE = -1;

  /** The coordinates of x′. */
  public static final int THERE = -2;

  private final int[] locations;
  private final int hash;

  private Projection(int[] locations) {
    this.locations = locations;
    hash = Arrays.hashCode(locations);
  }

  /** Returns x or x′ itself. */
  public static Projection of(int blocks, int side) {
    int[] locations = new int[blocks];
    Arrays.fill(locations, side);
    return new Projection(locations);
  }

  /** Returns a value's number, {@link #HERE} or {@link #THERE}. */
  public int at(int block) {
    return locations[block];
  }

  public boolean pins(int block) {
    return locations[block] >= 0;
  }

  public List<Integer> pinnedBlocks() {
    return IntStream.range(0, locations.length).filter(this::pins).boxed().toList();
  }

  public Projection with(int block, int location) {
    int[] changed = locations.clone();
    changed[block] = location;
    return new Projection(changed);
  }

  /** Returns this point with another's pins applied over its own. */
  public Projection onto(Projection pins) {
    int[] changed = locations.clone();
    Arrays.setAll(changed, block -> pins.pins(block) ? pins.at(block) : at(block));
    return new Projection(changed);
  }

  /** Returns this point on some blocks, and x on the rest. */
  public Projection only(Collection<Integer> blocks) {
    int[] changed = new int[locations.length];
    Arrays.fill(changed, HERE);
    blocks.forEach(block -> changed[block] = at(block));
    return new Projection(changed);
  }

  /** Returns whether this point has all of a boundary's pins. */
  public boolean liesOn(Projection boundary) {
    return all(block -> !boundary.pins(block) || at(block) == boundary.at(block));
  }

  /** Returns whether the two agree on every block that both pin. */
  public boolean meets(Projection other) {
    return all(block -> !pins(block) || !other.pins(block) || at(block) == other.at(block));
  }

  /** Returns whether the other pins every block that this does, at whatever value. */
  public boolean pinsWithin(Projection other) {
    return all(block -> !pins(block) || other.pins(block));
  }

  public boolean sharesPinsWith(Projection other) {
    return !all(block -> !pins(block) || !other.pins(block));
  }

  private boolean all(IntPredicate test) {
    for (int block = 0; block < locations.length; block++) {
      if (!test.test(block)) {
        return false;
      }
    }
    return true;
  }

  private int pinCount() {
    int count = 0;
    for (int location : locations) {
      count += location >= 0 ? 1 : 0;
    }
    return count;
  }

  /** Fewest pins first; then by the first block that differs, pinned before free. */
  @Override
  public int compareTo(Projection other) {
    int bySize = Integer.compare(pinCount(), other.pinCount());
    return bySize != 0 ? bySize : Arrays.compareUnsigned(locations, other.locations);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Projection that && Arrays.equals(locations, that.locations);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
