package dev.selvage.spark;

import java.io.Serializable;

/**
 * Makes something on an executor. As a lambda, it may capture only what is serializable.
 *
 * @param <T> what it makes
 */
@FunctionalInterface
public interface Recipe<T> extends Serializable {
  /** Makes it. */
  T make();
}
