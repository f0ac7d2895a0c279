package dev.selvage.generator.source;

import static dev.selvage.generator.source.RoutineWriter.X;
import static dev.selvage.generator.source.RoutineWriter.doubles;
import static dev.selvage.generator.source.RoutineWriter.integer;
import static dev.selvage.generator.source.RoutineWriter.statement;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import dev.selvage.generator.program.Program;
import java.util.List;
import java.util.stream.Stream;

/** Writes the methods for the derivatives, which stand last in a class that asks for them. */
final class GradientMethods {
  private GradientMethods() {}

  static List<MethodSpec> of(Program.Gradient gradient, RoutineWriter writer) {
    return List.of(
        method("meanSlopes", List.of(X), gradient.mean(), writer),
        method("predictSlopes", List.of(X), gradient.predict(), writer),
        method(
            "siteSlopes",
            List.of(X, integer("output"), doubles("seeds")),
            gradient.site(),
            writer));
  }

  private static MethodSpec method(
      String name, List<ParameterSpec> given, Program.Sparse results, RoutineWriter writer) {
    List<ParameterSpec> parameters =
        Stream.concat(given.stream(), Stream.of(doubles("slopes"))).toList();
    return BatchMethods.overriding(name)
        .addJavadoc("{@inheritDoc}\n\n<p>Operations: $L.\n", results.routine().counts())
        .addParameters(parameters)
        .addCode(
            writer.body(
                name,
                parameters,
                results.routine(),
                PartWriter.Setting.POINT,
                (index, value) -> statement("slopes[$L] = $L", results.places().get(index), value)))
        .build();
  }
}
