package dev.selvage.generator.source;

import static dev.selvage.generator.source.RoutineWriter.DOUBLES;
import static dev.selvage.generator.source.RoutineWriter.X;
import static dev.selvage.generator.source.RoutineWriter.doubles;
import static dev.selvage.generator.source.RoutineWriter.integer;
import static dev.selvage.generator.source.RoutineWriter.statement;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.program.Routine;
import dev.selvage.generator.program.TileSchedule;
import dev.selvage.spi.Tile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the methods that the runtime calls for tiles of points, and of pairs with the runs. */
final class BatchMethods {
  /** Well above a loop's own size, so that a method has few enough loops to be compiled quickly. */
  private static final int LOOP_BYTES = 300;

  private final Program program;
  private final Members members;
  private final RoutineWriter writer;
  private final List<MethodSpec> methods = new ArrayList<>();

  BatchMethods(Program program, Members members, RoutineWriter writer) {
    this.program = program;
    this.members = members;
    this.writer = writer;
  }

  List<MethodSpec> methods() {
    program.meanTile().ifPresent(routine -> staged("mean", routine, List.of(doubles("means"))));
    program
        .predictTile()
        .ifPresent(
            routine -> staged("predict", routine, List.of(doubles("means"), doubles("variances"))));
    List<ParameterSpec> parameters = List.of(X, integer("output"), doubles("features"));
    methods.add(
        overriding("features")
            .addParameters(parameters)
            .addCode(
                writer.body(
                    "features",
                    parameters,
                    program.features(),
                    PartWriter.Setting.POINT,
                    (index, value) -> statement("features[$L] = $L", index, value)))
            .build());
    methods.add(correlations());
    return methods;
  }

  private void staged(String name, Routine routine, List<ParameterSpec> arrays) {
    List<ParameterSpec> parameters =
        new ArrayList<>(
            List.of(
                ParameterSpec.builder(ArrayTypeName.of(DOUBLES), "points").build(),
                integer("from"),
                integer("count")));
    parameters.addAll(arrays);
    Chunks loops = new Chunks();
    List<MethodSpec> stages = new ArrayList<>();
    for (Routine.Part part : routine.parts()) {
      String stageName = name + "Stage" + (stages.size() + 1);
      MethodSpec.Builder stage =
          MethodSpec.methodBuilder(stageName)
              .addModifiers(Modifier.PRIVATE)
              .addParameters(List.of(X, doubles("columns"), integer("lane")));
      if (stages.isEmpty()) {
        stage.addStatement("requirePoint(x, $L)", members.inputs.size());
      }
      stage.addCode(PartWriter.write(members, part, PartWriter.Setting.TILE, results(arrays)));
      CodeBlock.Builder loop =
          CodeBlock.builder().beginControlFlow("for (int lane = 0; lane < count; lane++)");
      if (part.statements().stream().anyMatch(statement -> statement instanceof Routine.Result)) {
        stage.addParameters(arrays).addParameter(integer("at"));
        loop.addStatement(
            "$L(points[from + lane], columns, lane, $L, from + lane)",
            stageName,
            RoutineWriter.names(arrays));
      } else {
        loop.addStatement("$L(points[from + lane], columns, lane)", stageName);
      }
      loops.add(LOOP_BYTES, loop.endControlFlow().build());
      part.after()
          .forEach(
              step ->
                  loops.add(
                      2,
                      "$L(columns, $L, $L)",
                      step.function().spelling(),
                      step.from(),
                      step.to()));
      stages.add(stage.build());
    }
    methods.add(
        overriding(name + "Tile")
            .returns(TypeName.BOOLEAN)
            .addParameters(parameters)
            .beginControlFlow("if (!columnsPay())")
            .addStatement("return false")
            .endControlFlow()
            .addStatement("double[] columns = columns($L)", routine.slots())
            .addCode(
                loops.body(
                    name + "Tile",
                    Stream.concat(parameters.stream(), Stream.of(doubles("columns"))).toList(),
                    writer.helpers(),
                    Modifier.PRIVATE))
            .addStatement("return true")
            .build());
    methods.addAll(stages);
  }

  private PartWriter.Results results(List<ParameterSpec> arrays) {
    int outputs = program.spec().outputs().size();
    return (index, value) ->
        statement(
            "$N[$L] = finite($L, x)",
            arrays.get(index % arrays.size()),
            outputs == 1 ? "at" : "at * " + outputs + " + " + index / arrays.size(),
            value);
  }

  private MethodSpec correlations() {
    List<ParameterSpec> parameters = List.of(ParameterSpec.builder(Tile.class, "tile").build());
    Chunks chunks = new Chunks();
    for (TileSchedule.Step step : program.tile().steps()) {
      chunks.add(
          2,
          "tile.$L($L)",
          step.operation().spelling(),
          Stream.of(List.of(step.target()), step.sources(), step.constants())
              .flatMap(List::stream)
              .map(String::valueOf)
              .collect(joining(", ")));
    }
    return overriding("correlations")
        .returns(TypeName.INT)
        .addParameters(parameters)
        .addCode(chunks.body("correlations", parameters, writer.helpers(), Modifier.PRIVATE))
        .addStatement("return $L", program.tile().result())
        .build();
  }

  static MethodSpec.Builder overriding(String name) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PROTECTED);
  }
}
