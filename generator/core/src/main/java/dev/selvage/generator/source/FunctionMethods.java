package dev.selvage.generator.source;

import static dev.selvage.generator.source.RoutineWriter.DOUBLES;
import static dev.selvage.generator.source.RoutineWriter.X;
import static dev.selvage.generator.source.RoutineWriter.integer;
import static dev.selvage.generator.source.RoutineWriter.statement;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.selvage.generator.program.Node;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.spec.KnownFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/** Writes the spec's formulas as methods, and the look-up of its functions by number. */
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
          signature(method, members.inputs)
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
    program
        .walls()
        .forEach(
            (text, routine) ->
                methods.add(
                    MethodSpec.methodBuilder(wallName(program, text))
                        .addJavadoc("$L\n", Escapes.javadoc(text))
                        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                        .returns(TypeName.DOUBLE)
                        .addParameter(X)
                        .addCode(
                            writer.body(
                                "wall",
                                List.of(X),
                                routine,
                                PartWriter.Setting.POINT,
                                (index, value) -> statement("return $L", value)))
                        .build()));
    return methods;
  }

  static String wallName(Program program, String text) {
    return "wall" + (List.copyOf(program.walls().keySet()).indexOf(text) + 1);
  }

  static MethodSpec.Builder signature(KnownFunction.Method method, List<String> inputs) {
    return MethodSpec.methodBuilder(method.name())
        .returns(method.results() > 0 ? DOUBLES : TypeName.DOUBLE)
        .addParameters(
            method.wholePoint()
                ? List.of(X)
                : method.reads().stream()
                    .map(input -> ParameterSpec.builder(TypeName.DOUBLE, inputs.get(input)).build())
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
