package dev.selvage.generator.derivation;

import dev.selvage.generator.geometry.Grid;
import java.util.List;

/** Boundaries that θ could make too alike to tell apart, to be checked at construction. */
public sealed interface Guard {
  /** Guards of different families compound each other's rounding errors. */
  int family();

  List<String> boundaries();

  List<Integer> blocks();

  /** A step of the paper's recursion, with the factor by which it amplifies rounding errors. */
  record Step(int family, List<String> boundaries, List<Integer> blocks, Term amplification)
      implements Guard {}

  /** A grid of the general route, which is checked as it is factored. */
  record Factored(int family, List<String> boundaries, Grid grid) implements Guard {
    @Override
    public List<Integer> blocks() {
      return grid.blocks();
    }
  }
}
