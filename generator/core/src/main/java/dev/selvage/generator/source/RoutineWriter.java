package dev.selvage.generator.source;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.selvage.generator.program.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * Writes routines as the bodies of methods, and keeps the helper methods of those that are split.
 */
final class RoutineWriter {
  static final TypeName DOUBLES = ArrayTypeName.of(TypeName.DOUBLE);
  static final ParameterSpec X = doubles("x");

  private final Members members;
  private final List<MethodSpec> helpers = new ArrayList<>();

  RoutineWriter(Members members) {
    this.members = members;
  }

  static ParameterSpec doubles(String name) {
    return ParameterSpec.builder(DOUBLES, name).build();
  }

  static ParameterSpec integer(String name) {
    return ParameterSpec.builder(TypeName.INT, name).build();
  }

  static CodeBlock statement(String format, Object... arguments) {
    return CodeBlock.builder().addStatement(format, arguments).build();
  }

  static String names(List<ParameterSpec> parameters) {
    return parameters.stream().map(ParameterSpec::name).collect(joining(", "));
  }

  List<MethodSpec> helpers() {
    return helpers;
  }

  /** Returns a body: calls of all parts but the last, which stands in the method itself. */
  CodeBlock body(
      String name,
      List<ParameterSpec> parameters,
      Routine routine,
      PartWriter.Setting setting,
      PartWriter.Results results) {
    CodeBlock.Builder code = CodeBlock.builder();
    int last = routine.parts().size() - 1;
    List<ParameterSpec> passed =
        Stream.concat(parameters.stream(), Stream.of(doubles("values"))).toList();
    if (last > 0) {
      code.addStatement("double[] values = values($L)", routine.slots());
    }
    for (int part = 0; part < last; part++) {
      String helper = name + "Part" + (part + 1);
      code.addStatement("$L($L)", helper, names(passed));
      helpers.add(
          MethodSpec.methodBuilder(helper)
              .addModifiers(Modifier.PRIVATE)
              .addParameters(passed)
              .addCode(PartWriter.write(members, routine.parts().get(part), setting, results))
              .build());
    }
    return code.add(PartWriter.write(members, routine.parts().get(last), setting, results)).build();
  }

  /** Has the runtime name the function that throws. Entering a try block costs nothing. */
  CodeBlock guarded(CodeBlock body, String failure) {
    if (!members.callsJava()) {
      return body;
    }
    return CodeBlock.builder()
        .beginControlFlow("try")
        .add(body)
        .nextControlFlow("catch ($T e)", RuntimeException.class)
        .addStatement("throw $L", failure)
        .endControlFlow()
        .build();
  }
}
