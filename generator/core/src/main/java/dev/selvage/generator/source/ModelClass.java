package dev.selvage.generator.source;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.selvage.Emulator;
import dev.selvage.MultiEmulator;
import dev.selvage.Predictor;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.internal.definition.Axis;
import dev.selvage.spi.EmbeddedModel;
import dev.selvage.spi.KnownFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/**
 * Writes the class of a saved model, whose {@code trained()} needs no file: the numbers are in the
 * source.
 */
public final class ModelClass {
  /** Below the limit on a constant in a class file, and short enough for editors to bear. */
  private static final int CHUNK = 16_000;

  private static final int LARGEST = 64 << 20;
  private static final int CASES_PER_SWITCH = 200;

  private final Spec spec;
  private final SourceFile file;
  private final String payload;

  private ModelClass(Spec spec, String payload) {
    if (payload.length() > LARGEST) {
      throw new SpecException(
          spec.place(),
          "the model's runs take "
              + (payload.length() >> 20)
              + " MB in a class, and the limit is "
              + (LARGEST >> 20)
              + "; fit fewer, or load the model's file");
    }
    this.spec = spec;
    this.payload = payload;
    file = new SourceFile(spec);
  }

  /** Returns the spec's own class, with its model. */
  public static EmulatorSource whole(Program program, String payload) {
    ModelClass model = new ModelClass(program.spec(), payload);
    CodeBlock classes =
        CodeBlock.of(
            "(structure, none) -> new $T($L)",
            model.file.top,
            program.spec().callsJava() ? Members.FUNCTIONS : "");
    return model.finish(EmulatorClass.of(program, model.file.top, model.file), classes);
  }

  /**
   * Returns the class for outputs that were fitted apart, with a class inside for each distinct
   * structure.
   */
  public static EmulatorSource apart(Spec spec, List<Program> structures, String payload) {
    ModelClass model = new ModelClass(spec, payload);
    TypeSpec.Builder type =
        TypeSpec.classBuilder(model.file.top)
            .addModifiers(Modifier.FINAL)
            .addJavadoc(
                "The model $L, whose $L outputs were fitted apart.\n\n<p>A point holds: $L.\n",
                Escapes.javadoc(spec.name()),
                spec.outputs().size(),
                Escapes.javadoc(spec.inputs().stream().map(Axis::name).collect(joining(", "))))
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    SortedMap<Integer, CodeBlock> makers = new TreeMap<>();
    for (Program program : structures) {
      ClassName name = model.file.top.nestedClass("Structure" + (makers.size() + 1));
      type.addType(
          EmulatorClass.of(program, name, model.file)
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
              .build());
      makers.put(
          makers.size(),
          CodeBlock.of("new $T($L)", name, program.spec().callsJava() ? Members.FUNCTIONS : ""));
    }
    type.addMethods(
        switches(
            "make",
            ClassName.get(Predictor.class),
            List.of(ParameterSpec.builder(KnownFunctions.class, Members.FUNCTIONS).build()),
            makers));
    CodeBlock classes = CodeBlock.of("$T::make", model.file.top);
    if (spec.callsJava()) {
      type.addMethods(
          switches(
              "known",
              TypeName.DOUBLE,
              List.of(model.functions(), RoutineWriter.X),
              model.calls()));
      classes = CodeBlock.of("$L, (number, x) -> known(number, $L, x)", classes, Members.FUNCTIONS);
    }
    return model.finish(type, classes);
  }

  private EmulatorSource finish(TypeSpec.Builder type, CodeBlock classes) {
    Class<?> result = spec.outputs().size() == 1 ? Emulator.class : MultiEmulator.class;
    CodeBlock load =
        CodeBlock.of("($T) $T.load(modelData(), $L)", result, EmbeddedModel.class, classes);
    MethodSpec.Builder trained =
        MethodSpec.methodBuilder("trained")
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
            .returns(result);
    if (spec.callsJava()) {
      trained
          .addJavadoc(
              "Returns the fitted emulator on these functions, trained on the model's runs. Each call trains.\n")
          .addParameter(functions())
          .addStatement("return $L", load);
    } else {
      type.addField(result, "TRAINED", Modifier.PRIVATE, Modifier.STATIC);
      trained
          .addJavadoc(
              "Returns the fitted emulator, trained on the model's runs. The first call trains.\n")
          .addModifiers(Modifier.SYNCHRONIZED)
          .beginControlFlow("if (TRAINED == null)")
          .addStatement("TRAINED = $L", load)
          .endControlFlow()
          .addStatement("return TRAINED");
    }
    CodeBlock chunks =
        IntStream.iterate(0, from -> from < payload.length(), from -> from + CHUNK)
            .mapToObj(
                from ->
                    CodeBlock.of(
                        "$S", payload.substring(from, Math.min(payload.length(), from + CHUNK))))
            .collect(CodeBlock.joining(",\n"));
    type.addMethod(trained.build())
        .addMethod(
            MethodSpec.methodBuilder("modelData")
                .addJavadoc("The hyperparameters and runs.\n")
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .returns(String[].class)
                .addCode("return new String[] {\n$>$L$<\n};\n", chunks)
                .build());
    return file.finish(spec, type, "model");
  }

  private ParameterSpec functions() {
    return ParameterSpec.builder(file.hostOf(spec), Members.FUNCTIONS).build();
  }

  /**
   * Returns a call of each function in Java, by its number. A model gives each output a method of
   * its own.
   */
  private SortedMap<Integer, CodeBlock> calls() {
    SortedMap<Integer, CodeBlock> calls = new TreeMap<>();
    List<KnownFunction> functions = spec.functions();
    for (int number = 0; number < functions.size(); number++) {
      if (functions.get(number) instanceof KnownFunction.Coded coded) {
        String arguments =
            coded.method().wholePoint()
                ? "x"
                : coded.reads().stream().map(input -> "x[" + input + "]").collect(joining(", "));
        calls.put(
            number, CodeBlock.of("$L.$L($L)", Members.FUNCTIONS, coded.method().name(), arguments));
      }
    }
    return calls;
  }

  /** Returns switches on a number, each of which passes what it lacks to the next. */
  private static List<MethodSpec> switches(
      String name,
      TypeName returned,
      List<ParameterSpec> parameters,
      SortedMap<Integer, CodeBlock> cases) {
    List<Map.Entry<Integer, CodeBlock>> all = List.copyOf(cases.entrySet());
    List<MethodSpec> methods = new ArrayList<>();
    for (int from = 0; from < all.size(); from += CASES_PER_SWITCH) {
      CodeBlock.Builder code = CodeBlock.builder();
      all.subList(from, Math.min(all.size(), from + CASES_PER_SWITCH))
          .forEach(each -> code.addStatement("case $L -> $L", each.getKey(), each.getValue()));
      if (from + CASES_PER_SWITCH < all.size()) {
        code.addStatement(
            "default -> $L$L(number, $L)",
            name,
            methods.size() + 2,
            RoutineWriter.names(parameters));
      } else {
        code.addStatement("default -> throw new $T(number)", IndexOutOfBoundsException.class);
      }
      methods.add(
          MethodSpec.methodBuilder(methods.isEmpty() ? name : name + (methods.size() + 1))
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
              .returns(returned)
              .addParameter(RoutineWriter.integer("number"))
              .addParameters(parameters)
              .addCode("return switch (number) {\n$>$L$<};\n", code.build())
              .build());
    }
    return methods;
  }
}
