package dev.selvage.generator.program;

import dev.selvage.generator.derivation.Derivation;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.geometry.Grid;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Everything that a generated class computes.
 *
 * @param construction its results are the {@link #constants}, then each step guard's amplification
 * @param predict its results are the mean and then the variance of each output
 * @param walls each moving pin, by its text
 * @param calls a call at x of each of the spec's functions, in order
 */
public record Program(
    Derivation derivation,
    List<Grid> grids,
    List<Node> constants,
    Routine construction,
    Routine mean,
    Routine variance,
    Routine predict,
    Routine covariance,
    Optional<Routine> meanTile,
    Optional<Routine> predictTile,
    Routine features,
    TileSchedule tile,
    List<FormulaMethod> formulas,
    Map<String, Routine> walls,
    Optional<Derive> derive,
    Optional<Gradient> gradient,
    List<Node> calls) {

  /** A formula as a method of its own. */
  public record FormulaMethod(KnownFunction.Method method, String text, Routine routine) {}

  /**
   * The coordinates of the derived inputs.
   *
   * @param withMoments its results are those of {@link #predict}, and then the coordinates
   */
  public record Derive(Routine alone, Routine withMoments) {}

  /**
   * The derivatives by the inputs.
   *
   * @param mean each output's mean, followed by its derivatives
   * @param predict the same, and then the same for its variance
   * @param site those of a weighted sum of the features, and then of the moving and the derived
   *     inputs' coordinates
   */
  public record Gradient(Sparse mean, Sparse predict, Sparse site) {}

  /** A routine for the results that are not always 0, with the place of each. */
  public record Sparse(Routine routine, List<Integer> places) {}

  public static Program of(Derivation derivation) {
    return new ProgramBuilder(derivation).build();
  }

  public Geometry geometry() {
    return derivation.geometry();
  }

  public Spec spec() {
    return geometry().spec();
  }
}
