package dev.selvage.generator.derivation;

import dev.selvage.Scale;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.Words;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.definition.Wall;
import dev.selvage.support.Figures;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the coordinates in which moving pins stand still, and those of derived inputs. */
public final class CoordinateText {
  private CoordinateText() {}

  /** Returns an equation for each input that has a moving pin, and for each derived input. */
  public static List<String> lines(Geometry geometry) {
    Spec spec = geometry.spec();
    return Stream.concat(
            IntStream.of(geometry.straightening().moving())
                .mapToObj(
                    input -> line(spec.inputs().get(input), geometry.straightening().walls(input))),
            spec.derived().stream().map(derived -> line(spec, derived)))
        .toList();
  }

  private static String line(Spec spec, DerivedSpec derived) {
    String value =
        derived
            .guide()
            .map(
                guide -> spec.outputs().get(guide.output()).name() + "(x^" + guide.boundary() + ")")
            .orElse(derived.formula());
    return derived.name()
        + " = "
        + (derived.scale() == Scale.RAW
            ? value
            : derived.scale().name().toLowerCase(Locale.ROOT) + "(" + value + ")");
  }

  private static String line(Axis axis, List<Wall> walls) {
    UnaryOperator<String> scaled =
        text ->
            switch (axis.distance()) {
              case SQRT -> "sqrt(" + text + ")";
              case LOG -> "log(" + text + ")";
              default -> text.matches("[\\w.]+") ? text : "(" + text + ")";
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
        + (axis.distance() == Scale.RAW
            ? fromWall
            : Figures.number(axis.width() / axis.span()) + " (" + fromWall + ")");
  }
}
