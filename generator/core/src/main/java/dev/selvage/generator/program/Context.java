package dev.selvage.generator.program;

import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.geometry.Grid;
import dev.selvage.generator.spec.Spec;
import java.util.List;

/** What every part of one program's making shares. */
record Context(Geometry geometry, Graph graph, Labels labels, List<Grid> grids) {
  Spec spec() {
    return geometry.spec();
  }
}
