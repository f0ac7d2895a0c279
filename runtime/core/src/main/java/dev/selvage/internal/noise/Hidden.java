package dev.selvage.internal.noise;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The way to a field of a public class that is no part of its API. The class grants the way as it
 * loads.
 *
 * @param <V> the field's type
 */
public final class Hidden<V> {
  /** Of {@code Runs}, as are the next two. */
  public static final Hidden<List<RowNoise>> ROW_NOISE = new Hidden<>();

  public static final Hidden<double[][]> INPUTS = new Hidden<>();
  public static final Hidden<double[][]> OUTPUTS = new Hidden<>();

  /** Of {@code Hyperparameters}. */
  public static final Hidden<Variation> VARIATION = new Hidden<>();

  private volatile @Nullable Function<Object, V> getter;
  private volatile @Nullable BiFunction<Object, V, Object> copier;

  private Hidden() {}

  public <O> void grant(Class<O> owner, Function<O, V> get, BiFunction<O, V, O> copy) {
    getter = each -> get.apply(owner.cast(each));
    copier = (each, value) -> copy.apply(owner.cast(each), value);
  }

  public V of(Object owner) {
    return requireNonNull(getter).apply(owner);
  }

  /** Returns a copy of the owner with another value. */
  @SuppressWarnings("unchecked") // A copy has its owner's class.
  public <O> O with(O owner, V value) {
    return (O) requireNonNull(copier).apply(owner, value);
  }
}
