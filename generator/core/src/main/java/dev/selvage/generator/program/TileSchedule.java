package dev.selvage.generator.program;

import java.util.List;

/**
 * The covariance as operations on the registers of a tile of pairs.
 *
 * @param features the values that depend on one point alone
 * @param result the register that ends up with the adjusted correlation
 */
public record TileSchedule(List<Step> steps, List<Node> features, int registers, int result) {

  /**
   * A call of the runtime's tile.
   *
   * @param sources the registers that it reads
   * @param constants a block's number, or those of the row's and the column's features
   */
  public record Step(
      TileOperation operation, int target, List<Integer> sources, List<Integer> constants) {}
}
