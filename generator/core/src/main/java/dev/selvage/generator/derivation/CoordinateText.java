package dev.selvage.generator.derivation;

import dev.selvage.Scale;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.spec.Words;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Wall;
import dev.selvage.support.Figures;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Writes the coordinates in which moving pins stand still. */
public final class CoordinateText {
  private CoordinateText() {}

  /** Returns an equation for each input that has a moving pin. */
  public static List<String> lines(Geometry geometry) {
    return IntStream.of(geometry.straightening().moving())
        .mapToObj(
            input ->
                line(geometry.spec().inputs().get(input), geometry.straightening().walls(input)))
        .toList();
  }

  private static String line(Axis axis, List<Wall> walls) {
    UnaryOperator<String> scaled =
        text ->
            switch (axis.scale()) {
              case RAW, LINEAR -> text.matches("[\\w.]+") ? text : "(" + text + ")";
              case SQRT -> "sqrt(" + text + ")";
              case LOG -> "log(" + text + ")";
            };
    String fromWall = scaled.apply(axis.name()) + " - " + scaled.apply(walls.get(0).text());
    String start = "u_" + axis.name() + " = ";
    if (walls.size() == 2) {
      return start
          + Words.number(axis.width())
          + " ("
          + fromWall
          + ") / ("
          + scaled.apply(walls.get(1).text())
          + " - "
          + scaled.apply(walls.get(0).text())
          + ")";
    }
    return start
        + (axis.scale() == Scale.RAW
            ? fromWall
            : Figures.number(axis.width() / axis.span()) + " (" + fromWall + ")");
  }
}
