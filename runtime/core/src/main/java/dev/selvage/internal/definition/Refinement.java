package dev.selvage.internal.definition;

import dev.selvage.Kernel;
import dev.selvage.Scale;
import dev.selvage.internal.simd.Topology;
import java.util.Optional;

/**
 * An input that is another in all but what its kind changes. Kinds combine, as whole hours on a
 * circle do.
 */
sealed interface Refinement extends Axis permits Circle, WholeNumbers, Category, Distributed {
  Axis base();

  /** Returns the same kind of another input. */
  Axis around(Axis other);

  @Override
  default Axis with(Kernel kernel, boolean warped, boolean active) {
    return around(base().with(kernel, warped, active));
  }

  @Override
  default Axis on(Scale scale) {
    return around(base().on(scale));
  }

  @Override
  default Axis measuredOn(Scale distance) {
    return around(base().measuredOn(distance));
  }

  @Override
  default Axis within(double low, double high) {
    return around(base().within(low, high));
  }

  @Override
  default String name() {
    return base().name();
  }

  @Override
  default double min() {
    return base().min();
  }

  @Override
  default double max() {
    return base().max();
  }

  @Override
  default Scale scale() {
    return base().scale();
  }

  @Override
  default Scale distance() {
    return base().distance();
  }

  @Override
  default Kernel kernel() {
    return base().kernel();
  }

  @Override
  default boolean warped() {
    return base().warped();
  }

  @Override
  default boolean active() {
    return base().active();
  }

  @Override
  default boolean integer() {
    return base().integer();
  }

  @Override
  default boolean periodic() {
    return base().periodic();
  }

  @Override
  default Topology topology() {
    return base().topology();
  }

  @Override
  default Optional<Distribution> distribution() {
    return base().distribution();
  }

  @Override
  default double width() {
    return base().width();
  }

  @Override
  default double span() {
    return base().span();
  }

  @Override
  default double furthest() {
    return base().furthest();
  }

  @Override
  default double turns(double value) {
    return base().turns(value);
  }

  @Override
  default double canonical(double value) {
    return base().canonical(value);
  }

  @Override
  default double valueAt(double fraction) {
    return base().valueAt(fraction);
  }

  @Override
  default double fractionOf(double value) {
    return base().fractionOf(value);
  }

  @Override
  default boolean accepts(double value) {
    return base().accepts(value);
  }

  @Override
  default double difference(double a, double b) {
    return base().difference(a, b);
  }

  @Override
  default double beyond(double from, double difference) {
    return base().beyond(from, difference);
  }

  @Override
  default double slope(double value) {
    return base().slope(value);
  }

  @Override
  default double inverseLength(double theta) {
    return base().inverseLength(theta);
  }
}
