package dev.selvage.spi;

import dev.selvage.internal.covariance.TileProgram;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes down a generated class's covariance, which it states as a fixed sequence of operations on
 * numbered registers. Each register has a value for every pair of a few row sites and column sites.
 */
public final class Tile {
  final List<TileProgram.Step> steps = new ArrayList<>();

  Tile() {}

  /** Sets a register to the prior correlation over a block. */
  public void correlate(int target, int block) {
    steps.add(new TileProgram.Correlate(target, block));
  }

  /** Sets a register to a feature of the row times a feature of the column. */
  public void outer(int target, int rowFeature, int columnFeature) {
    addOuter(target, TileProgram.ZERO, rowFeature, columnFeature);
  }

  /** Sets a register to another plus a feature of the row times a feature of the column. */
  public void addOuter(int target, int source, int rowFeature, int columnFeature) {
    steps.add(new TileProgram.Outer(target, source, 1, rowFeature, columnFeature));
  }

  /** Sets a register to another minus a feature of the row times a feature of the column. */
  public void subtractOuter(int target, int source, int rowFeature, int columnFeature) {
    steps.add(new TileProgram.Outer(target, source, -1, rowFeature, columnFeature));
  }

  /** Sets a register to the product of two. */
  public void multiply(int target, int a, int b) {
    steps.add(new TileProgram.Product(target, a, b));
  }

  /** Sets a register to the sum of two. */
  public void add(int target, int a, int b) {
    steps.add(new TileProgram.Sum(target, a, 1, b));
  }

  /** Sets a register to the difference of two. */
  public void subtract(int target, int a, int b) {
    steps.add(new TileProgram.Sum(target, a, -1, b));
  }
}
