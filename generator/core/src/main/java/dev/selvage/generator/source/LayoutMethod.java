package dev.selvage.generator.source;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import dev.selvage.Hyperparameters;
import dev.selvage.generator.derivation.Guard;
import dev.selvage.generator.geometry.Block;
import dev.selvage.generator.geometry.Grid;
import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.spec.Inequality;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.definition.InputSpec;
import dev.selvage.internal.definition.Key;
import dev.selvage.internal.definition.Keys;
import dev.selvage.spi.Layout;
import dev.selvage.spi.LayoutBuilder;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/** Writes the method by which a class describes itself to the runtime. */
final class LayoutMethod {
  private static final int LONGEST_LINE = 300;

  private final Program program;
  private final Spec spec;
  private final Members members;
  private final Chunks chunks = new Chunks();

  private LayoutMethod(Program program, Members members) {
    this.program = program;
    this.members = members;
    spec = program.spec();
  }

  static MethodSpec write(
      Program program, Members members, List<String> formula, List<MethodSpec> helpers) {
    LayoutMethod method = new LayoutMethod(program, members);
    method.describeSpec();
    method.describeStructure();
    for (String line : formula) {
      method.chunks.add(
          1,
          "layout.formula($S)",
          line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + " ..." : line);
    }
    List<ParameterSpec> parameters =
        List.of(ParameterSpec.builder(LayoutBuilder.class, "layout").build());
    return MethodSpec.methodBuilder("layout")
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .returns(Layout.class)
        .addStatement(
            "$T layout = $T.builder($S, $L)",
            LayoutBuilder.class,
            Layout.class,
            program.spec().name(),
            Layout.REVISION)
        .addCode(
            method.chunks.body("layout", parameters, helpers, Modifier.PRIVATE, Modifier.STATIC))
        .addStatement("return layout.build()")
        .build();
  }

  private void describeSpec() {
    Hyperparameters given = spec.structure().hyperparameters();
    for (InputSpec input : spec.structure().inputSpecs()) {
      Axis axis = input.axis();
      chunks.add(
          5 + axis.levels().size(),
          "layout.input($S, $L,$W$L)",
          axis.name(),
          numbers(List.of(axis.min(), axis.max())),
          map(Key.values(Keys.INPUT, input)));
    }
    for (DerivedSpec derived : spec.derived()) {
      CodeBlock keys = map(Key.values(Keys.DERIVED, derived));
      derived
          .guide()
          .ifPresentOrElse(
              guide ->
                  chunks.add(
                      5,
                      "layout.guide($S, $S, $L,$W$L)",
                      derived.name(),
                      guide.boundary(),
                      guide.output(),
                      keys),
              () ->
                  chunks.add(
                      5, "layout.derived($S, $S,$W$L)", derived.name(), derived.formula(), keys));
    }
    double[][] variance = given.varianceMatrix();
    for (int k = 0; k < variance.length; k++) {
      Spec.Output output = spec.outputs().get(k);
      chunks.add(
          2 + spec.outputs().size(),
          "layout.output($S, $L, $L)",
          output.name(),
          members.literal(given.mean(k)),
          numbers(DoubleStream.of(variance[k]).boxed().toList()));
      Map<String, Object> keys = Key.values(Keys.OUTPUT, output.described());
      if (!keys.isEmpty()) {
        chunks.add(3, "layout.outputKeys($L)", map(keys));
      }
      output.meanFunction().ifPresent(mean -> chunks.add(1, "layout.priorMean($S)", text(mean)));
    }
    chunks.add(3, "layout.priorKeys($L)", map(Key.values(Keys.PRIOR, spec.structure().prior())));
    for (Inequality constraint : spec.constraints()) {
      KnownFunction.Written excess = constraint.excess();
      chunks.add(
          3 + excess.reads().size(),
          "layout.constraint($S, $T::$L, $L, $L)",
          excess.text(),
          members.self,
          FunctionMethods.wallName(program, excess.text()),
          constraint.isStrict(),
          excess.reads().stream().map(String::valueOf).collect(joining(", ")));
    }
    if (spec.gradient()) {
      chunks.add(1, "layout.gradient()");
    }
    spec.stated().paths().forEach(path -> chunks.add(1, "layout.stated($S)", path));
    for (Spec.Boundary boundary : spec.boundaries()) {
      chunks.add(1, "layout.boundary($S)", boundary.name());
      Map<String, Object> keys = Key.values(Keys.BOUNDARY, boundary.described());
      if (!keys.isEmpty()) {
        chunks.add(2, "layout.boundaryKeys($L)", map(keys));
      }
      boundary
          .pins()
          .forEach(
              (input, value) -> chunks.add(1, "layout.pin($L, $L)", input, members.literal(value)));
      boundary
          .movingPins()
          .forEach(
              (input, pin) ->
                  chunks.add(
                      3 + pin.reads().size(),
                      "layout.movingPin($L, $S, $T::$L, $L)",
                      input,
                      pin.text(),
                      members.self,
                      FunctionMethods.wallName(program, pin.text()),
                      pin.reads().stream().map(String::valueOf).collect(joining(", "))));
      boundary
          .values()
          .forEach((output, value) -> chunks.add(1, "layout.value($L, $S)", output, text(value)));
    }
  }

  private void describeStructure() {
    List<Block> blocks = program.geometry().blocks();
    for (Block block : blocks) {
      chunks.add(block.inputs().size(), "layout.block($L)", inputs(List.of(block.index())));
    }
    for (Grid grid : program.grids()) {
      int width = width(grid.blocks());
      chunks.add(width, "layout.grid($L, $L)", guardOf(grid), inputs(grid.blocks()));
      for (Projection point : grid.points()) {
        chunks.add(
            width,
            "layout.gridPoint($L)",
            numbers(
                grid.blocks().stream()
                    .flatMap(block -> blocks.get(block).values().get(point.at(block)).stream())
                    .toList()));
      }
    }
    for (Guard guard : program.derivation().guards()) {
      chunks.add(
          2 + width(guard.blocks()),
          "layout.guard($L, $S, $L)",
          guard.family(),
          String.join(", ", guard.boundaries()),
          inputs(guard.blocks()));
    }
    chunks.add(
        2, "layout.tile($L, $L)", program.tile().features().size(), program.tile().registers());
  }

  private int width(List<Integer> blocks) {
    return blocks.stream()
        .mapToInt(block -> program.geometry().blocks().get(block).inputs().size())
        .sum();
  }

  private int guardOf(Grid grid) {
    List<Guard> guards = program.derivation().guards();
    return IntStream.range(0, guards.size())
        .filter(
            i -> guards.get(i) instanceof Guard.Factored factored && factored.grid().equals(grid))
        .findFirst()
        .orElseThrow();
  }

  private CodeBlock inputs(List<Integer> blocks) {
    return blocks.stream()
        .flatMap(block -> program.geometry().blocks().get(block).inputs().stream())
        .map(input -> CodeBlock.of("$L", input))
        .collect(CodeBlock.joining(",$W"));
  }

  private CodeBlock map(Map<String, Object> keys) {
    return CodeBlock.of(
        "$T.of($L)",
        Map.class,
        keys.entrySet().stream()
            .map(key -> CodeBlock.of("$S, $L", key.getKey(), literal(key.getValue())))
            .collect(CodeBlock.joining(",$W")));
  }

  private CodeBlock literal(Object value) {
    if (value instanceof List<?> list) {
      return CodeBlock.of(
          "$T.of($L)",
          List.class,
          list.stream().map(this::literal).collect(CodeBlock.joining(",$W")));
    }
    if (value instanceof Double number && number.isInfinite()) {
      return CodeBlock.of("$T.$L_INFINITY", Double.class, number > 0 ? "POSITIVE" : "NEGATIVE");
    }
    return value instanceof Double number
        ? CodeBlock.of("$L", members.literal(number))
        : CodeBlock.of(value instanceof String ? "$S" : "$L", value);
  }

  private CodeBlock numbers(List<Double> values) {
    return values.stream()
        .map(value -> CodeBlock.of("$L", members.literal(value)))
        .collect(CodeBlock.joining(",$W"));
  }

  private static String text(KnownFunction function) {
    return function instanceof KnownFunction.Written written ? written.text() : "";
  }
}
