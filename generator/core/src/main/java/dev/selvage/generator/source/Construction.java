package dev.selvage.generator.source;

import static dev.selvage.generator.source.RoutineWriter.DOUBLES;
import static dev.selvage.generator.source.RoutineWriter.statement;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.selvage.Hyperparameters;
import dev.selvage.generator.derivation.Guard;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.spec.Host;
import dev.selvage.spi.KnownFunctions;
import dev.selvage.spi.Layout;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/**
 * Writes the fields and constructors: all that depends on the hyperparameters alone is done here.
 */
final class Construction {
  private static final ParameterSpec HYPERPARAMETERS =
      ParameterSpec.builder(Hyperparameters.class, "hyperparameters").build();

  private final Program program;
  private final Members members;
  private final RoutineWriter writer;
  private final List<ParameterSpec> functions;

  Construction(Program program, Members members, RoutineWriter writer) {
    this.program = program;
    this.members = members;
    this.writer = writer;
    functions =
        members.hasFunctionsField()
            ? List.of(ParameterSpec.builder(members.host, Members.FUNCTIONS).build())
            : List.of();
  }

  void addTo(TypeSpec.Builder type) {
    type.addField(
        FieldSpec.builder(Layout.class, "LAYOUT", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .initializer("layout()")
            .build());
    functions.forEach(
        parameter -> type.addField(field(parameter.type(), parameter.name()).build()));
    if (!program.grids().isEmpty()) {
      type.addField(
          field(ArrayTypeName.of(DOUBLES), "grids")
              .addJavadoc("The Cholesky factor of each grid.\n")
              .build());
    }
    if (members.constantsInArray) {
      type.addField(
          field(DOUBLES, "constants")
              .initializer("new double[$L]", program.constants().size())
              .build());
    } else {
      program
          .constants()
          .forEach(
              constant ->
                  type.addField(
                      field(TypeName.DOUBLE, members.constant(constant).orElseThrow()).build()));
    }

    String passed = functions.isEmpty() ? "" : Members.FUNCTIONS + ", ";
    if (functions.isEmpty() || !program.spec().host().needsImplementation()) {
      type.addMethod(
          constructor("Makes the emulator with the spec's hyperparameters.\n")
              .addStatement(
                  "this($LLAYOUT.hyperparameters())",
                  functions.isEmpty() ? "" : CodeBlock.of("new $T() {}, ", members.host))
              .build());
    }
    if (!functions.isEmpty()) {
      type.addMethod(
          constructor("Makes the emulator on these functions, with the spec's hyperparameters.\n")
              .addParameters(functions)
              .addStatement("this($LLAYOUT.hyperparameters())", passed)
              .build());
    }
    type.addMethod(fullConstructor());
    if (program.spec().host().equals(Host.SUPPLIED) && !functions.isEmpty()) {
      type.addMethod(
          BatchMethods.overriding("supplied")
              .returns(ParameterizedTypeName.get(Optional.class, KnownFunctions.class))
              .addStatement("return $T.of($L)", Optional.class, Members.FUNCTIONS)
              .build());
    }
    type.addMethod(
        MethodSpec.methodBuilder("withHyperparameters")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PUBLIC)
            .returns(members.self)
            .addParameter(HYPERPARAMETERS)
            .addStatement("return new $T($Lhyperparameters)", members.self, passed)
            .build());
  }

  private MethodSpec fullConstructor() {
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addModifiers(Modifier.PRIVATE)
            .addParameters(functions)
            .addParameter(HYPERPARAMETERS)
            .addStatement("super(LAYOUT, hyperparameters)");
    functions.forEach(
        parameter ->
            constructor.addStatement(
                "this.$1N = $2T.requireNonNull($1N)", parameter, Objects.class));
    if (!program.grids().isEmpty()) {
      constructor.addStatement("grids = gridFactors()");
    }
    CodeBlock body =
        writer.body(
            "construct",
            List.of(),
            program.construction(),
            PartWriter.Setting.CONSTRUCTION,
            this::result);
    return constructor.addCode(writer.guarded(body, "failure(e)")).build();
  }

  private CodeBlock result(int index, CodeBlock value) {
    int constants = program.constants().size();
    if (index < constants) {
      return members.constantsInArray
          ? statement("constants[$L] = $L", index, value)
          : CodeBlock.of("");
    }
    List<Guard> guards = program.derivation().guards();
    int guard =
        IntStream.range(0, guards.size())
            .filter(i -> guards.get(i) instanceof Guard.Step)
            .toArray()[index - constants];
    return statement("requireDistinct($L, $L)", guard, value);
  }

  private static MethodSpec.Builder constructor(String javadoc) {
    return MethodSpec.constructorBuilder().addJavadoc(javadoc).addModifiers(Modifier.PUBLIC);
  }

  private static FieldSpec.Builder field(TypeName type, String name) {
    return FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.FINAL);
  }
}
