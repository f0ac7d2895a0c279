package dev.selvage.generator.program;

import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.geometry.Grid;
import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.spec.Spec;
import java.util.List;

/** What every part of one program's making shares. */
record Context(
    Geometry geometry, Graph graph, Labels labels, Coordinates coordinates, List<Grid> grids) {
  /** Returns the prior standard deviation of an output. */
  Node deviation(int output) {
    String name = "sigma" + (output == Projection.THERE ? "Other" : labels.output(output));
    return graph.parameter(Operation.Source.DEVIATION, name, output);
  }

  Spec spec() {
    return geometry.spec();
  }
}
