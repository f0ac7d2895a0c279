package dev.selvage.generator.source;

import static dev.selvage.generator.source.RoutineWriter.X;
import static dev.selvage.generator.source.RoutineWriter.doubles;
import static dev.selvage.generator.source.RoutineWriter.integer;
import static dev.selvage.generator.source.RoutineWriter.statement;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.program.Routine;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes the public methods for one point, or one pair. */
final class PointMethods {
  private static final int MOST_NAMED_ARGUMENTS = 6;

  private final Program program;
  private final Members members;
  private final RoutineWriter writer;
  private final int outputs;

  PointMethods(Program program, Members members, RoutineWriter writer) {
    this.program = program;
    this.members = members;
    this.writer = writer;
    outputs = program.spec().outputs().size();
  }

  List<MethodSpec> methods() {
    List<MethodSpec> methods = new ArrayList<>();
    if (outputs == 1) {
      methods.add(returning("mean", program.mean(), true));
      methods.add(returning("variance", program.variance(), false));
    } else {
      methods.add(filling("mean", "means", program.mean(), outputs));
    }
    methods.add(filling("predict", "result", program.predict(), 2 * outputs));
    methods.add(covariance());
    program
        .derive()
        .ifPresent(
            derive -> {
              methods.add(deriving("derive", derive.alone(), 0));
              methods.add(deriving("predictAndDerive", derive.withMoments(), 2 * outputs));
            });
    if (hasNamedArguments(members)) {
      methods.add(withNamedArguments("mean"));
      methods.add(withNamedArguments("variance"));
    }
    return methods;
  }

  private MethodSpec returning(String name, Routine routine, boolean callsFunctions) {
    CodeBlock body =
        writer.body(
            name,
            List.of(X),
            routine,
            PartWriter.Setting.POINT,
            (index, value) -> statement("return finite($L, x)", value));
    return start(name, routine, List.of(X), Modifier.PUBLIC)
        .returns(TypeName.DOUBLE)
        .addCode(callsFunctions ? writer.guarded(body, "failure(e, x)") : body)
        .build();
  }

  private MethodSpec filling(String name, String array, Routine routine, int length) {
    List<ParameterSpec> parameters = List.of(X, doubles(array));
    CodeBlock body =
        writer.body(
            name,
            parameters,
            routine,
            PartWriter.Setting.POINT,
            (index, value) -> statement("$L[$L] = finite($L, x)", array, index, value));
    return start(name, routine, parameters, Modifier.PUBLIC)
        .addStatement("requireResult($L, $L)", array, length)
        .addCode(writer.guarded(body, "failure(e, x)"))
        .build();
  }

  /** The routine's first so many results are moments. */
  private MethodSpec deriving(String name, Routine routine, int moments) {
    List<ParameterSpec> parameters = List.of(X, doubles("result"));
    CodeBlock body =
        writer.body(
            name,
            parameters,
            routine,
            PartWriter.Setting.POINT,
            (index, value) ->
                index < moments
                    ? statement("result[$L] = finite($L, x)", index, value)
                    : statement(
                        "result[$L] = finiteDerived($L, $L, x)", index, index - moments, value));
    return start(name, routine, parameters, Modifier.PROTECTED)
        .addCode(writer.guarded(body, "failure(e, x)"))
        .build();
  }

  private MethodSpec covariance() {
    List<ParameterSpec> parameters =
        outputs == 1
            ? List.of(X, doubles("other"))
            : List.of(X, integer("output"), doubles("other"), integer("otherOutput"));
    MethodSpec.Builder method =
        start("covariance", program.covariance(), parameters, Modifier.PUBLIC)
            .returns(TypeName.DOUBLE)
            .addStatement("requirePoint(other, $L)", members.inputs.size());
    if (outputs > 1) {
      method.addStatement("requireOutput(output)").addStatement("requireOutput(otherOutput)");
    }
    List<ParameterSpec> arrays = new ArrayList<>(parameters);
    if (program.derive().isPresent()) {
      method.addStatement("double[] derived = derivedAt(x, other)");
      arrays.add(doubles("derived"));
    }
    return method
        .addCode(
            writer.body(
                "covariance",
                arrays,
                program.covariance(),
                PartWriter.Setting.POINT,
                (index, value) -> statement("return finite($L, x, other)", value)))
        .build();
  }

  static boolean hasNamedArguments(Members members) {
    return members.spec.outputs().size() == 1 && members.inputs.size() <= MOST_NAMED_ARGUMENTS;
  }

  /** Starts a method that takes each input as an argument. */
  static MethodSpec.Builder named(String name, Members members) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addJavadoc("Returns the $L at the point with these inputs.\n", name)
            .addModifiers(Modifier.PUBLIC)
            .returns(TypeName.DOUBLE);
    members.inputs.forEach(input -> method.addParameter(TypeName.DOUBLE, input));
    return method;
  }

  private MethodSpec withNamedArguments(String name) {
    MethodSpec.Builder method = named(name, members).addStatement("double[] x = arguments()");
    for (int input = 0; input < members.inputs.size(); input++) {
      method.addStatement("x[$L] = $L", input, members.inputs.get(input));
    }
    return method.addStatement("return $L(x)", name).build();
  }

  private MethodSpec.Builder start(
      String name, Routine routine, List<ParameterSpec> parameters, Modifier access) {
    return MethodSpec.methodBuilder(name)
        .addJavadoc("{@inheritDoc}\n\n<p>Operations: $L.\n", routine.counts())
        .addAnnotation(Override.class)
        .addModifiers(access)
        .addParameters(parameters)
        .addStatement("requirePoint(x, $L)", members.inputs.size());
  }
}
