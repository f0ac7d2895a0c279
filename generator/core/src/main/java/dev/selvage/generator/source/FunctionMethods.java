package dev.selvage.generator.source;

import static dev.selvage.generator.source.RoutineWriter.DOUBLES;
import static dev.selvage.generator.source.RoutineWriter.X;
import static dev.selvage.generator.source.RoutineWriter.integer;
import static dev.selvage.generator.source.RoutineWriter.statement;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.selvage.generator.program.Node;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/**
 * Writes the spec's formulas as methods, their look-up by number, and the interface for those it
 * lacks.
 */
final class FunctionMethods {
  private static final int ARGUMENTS_PER_SWITCH = 600;

  private final Program program;
  private final Members members;
  private final RoutineWriter writer;

  FunctionMethods(Program program, Members members, RoutineWriter writer) {
    this.program = program;
    this.members = members;
    this.writer = writer;
  }

  List<MethodSpec> methods() {
    List<MethodSpec> methods = lookUps();
    for (Program.FormulaMethod formula : program.formulas()) {
      KnownFunction.Method method = formula.method();
      PartWriter.Setting setting =
          method.wholePoint() ? PartWriter.Setting.POINT : PartWriter.Setting.PARAMETERS;
      methods.add(
          signature(method)
              .addJavadoc("$L\n", Escapes.javadoc(formula.text()))
              .addModifiers(
                  method.isStatic()
                      ? List.of(Modifier.PRIVATE, Modifier.STATIC)
                      : List.of(Modifier.PRIVATE))
              .addCode(
                  writer.body(
                      method.name(),
                      List.of(X),
                      formula.routine(),
                      setting,
                      (index, value) -> statement("return $L", value)))
              .build());
    }
    return methods;
  }

  /** Returns the interface for the boundaries that a spec file gives no value. */
  TypeSpec wantedInterface() {
    Spec spec = program.spec();
    TypeSpec.Builder type =
        TypeSpec.interfaceBuilder(members.host)
            .addJavadoc(
                "The boundary functions that the spec leaves to Java. Threads may call them at once.\n")
            .addModifiers(Modifier.PUBLIC);
    for (Spec.Boundary boundary : spec.boundaries()) {
      Map<KnownFunction.Method, List<String>> outputs = new LinkedHashMap<>();
      boundary
          .values()
          .forEach(
              (output, function) -> {
                if (function instanceof KnownFunction.Coded coded) {
                  outputs
                      .computeIfAbsent(coded.method(), key -> new ArrayList<>())
                      .add(spec.outputs().get(output).name());
                }
              });
      outputs.forEach(
          (method, names) ->
              type.addMethod(
                  signature(method)
                      .addJavadoc(
                          "Returns $L.\n",
                          Escapes.javadoc(
                              String.join(", ", names)
                                  + " where "
                                  + spec.describe(boundary.pins())))
                      .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
                      .build()));
    }
    return type.build();
  }

  private MethodSpec.Builder signature(KnownFunction.Method method) {
    return MethodSpec.methodBuilder(method.name())
        .returns(method.results() > 0 ? DOUBLES : TypeName.DOUBLE)
        .addParameters(
            method.wholePoint()
                ? List.of(X)
                : method.reads().stream()
                    .map(
                        input ->
                            ParameterSpec.builder(TypeName.DOUBLE, members.inputs.get(input))
                                .build())
                    .toList());
  }

  /** Returns switches by a function's number, each of which passes what it lacks to the next. */
  private List<MethodSpec> lookUps() {
    Expressions expressions = new Expressions(members, node -> Optional.empty());
    List<Node> calls = program.calls();
    List<MethodSpec> methods = new ArrayList<>();
    int function = 0;
    do {
      CodeBlock.Builder cases = CodeBlock.builder();
      for (int size = 0; function < calls.size() && size < ARGUMENTS_PER_SWITCH; function++) {
        cases.addStatement("case $L -> $L", function, expressions.compute(calls.get(function)));
        size += 5 + program.spec().functions().get(function).reads().size();
      }
      if (function < calls.size()) {
        cases.addStatement("default -> knownValue$L(function, x)", methods.size() + 2);
      } else {
        cases.addStatement("default -> throw noFunction(function)");
      }
      MethodSpec.Builder method =
          methods.isEmpty()
              ? BatchMethods.overriding("knownValue")
              : MethodSpec.methodBuilder("knownValue" + (methods.size() + 1))
                  .addModifiers(Modifier.PRIVATE);
      methods.add(
          method
              .returns(TypeName.DOUBLE)
              .addParameters(List.of(integer("function"), X))
              .addCode(
                  calls.isEmpty()
                      ? statement("throw noFunction(function)")
                      : CodeBlock.of("return switch (function) {\n$>$L$<};\n", cases.build()))
              .build());
    } while (function < calls.size());
    return methods;
  }
}
