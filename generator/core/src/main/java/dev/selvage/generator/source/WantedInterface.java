package dev.selvage.generator.source;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import javax.lang.model.element.Modifier;

/** Writes the interface for the functions that a spec file or a model leaves to Java. */
final class WantedInterface {
  private WantedInterface() {}

  static TypeSpec of(Spec spec, ClassName name) {
    TypeSpec.Builder type =
        TypeSpec.interfaceBuilder(name)
            .addJavadoc(
                "The boundary functions that the spec leaves to Java. Threads may call them at once.\n")
            .addModifiers(Modifier.PUBLIC);
    Map<Integer, KnownFunction> means = new TreeMap<>();
    for (int output = 0; output < spec.outputs().size(); output++) {
      int own = output;
      spec.outputs().get(output).meanFunction().ifPresent(mean -> means.put(own, mean));
    }
    List<String> inputs = Members.inputNames(spec, Members.reserved(spec, name));
    type.addMethods(methods(spec, means, "the prior mean of %s"::formatted, inputs));
    for (Spec.Boundary boundary : spec.boundaries()) {
      type.addMethods(
          methods(
              spec,
              boundary.values(),
              outputs -> outputs + " where " + spec.describe(boundary),
              inputs));
    }
    return type.build();
  }

  private static List<MethodSpec> methods(
      Spec spec,
      Map<Integer, KnownFunction> functions,
      UnaryOperator<String> describe,
      List<String> inputs) {
    Map<KnownFunction.Method, List<String>> outputs = new LinkedHashMap<>();
    functions.forEach(
        (output, function) -> {
          if (function instanceof KnownFunction.Coded coded) {
            outputs
                .computeIfAbsent(coded.method(), key -> new ArrayList<>())
                .add(spec.outputs().get(output).name());
          }
        });
    return outputs.entrySet().stream()
        .map(
            entry ->
                FunctionMethods.signature(entry.getKey(), inputs)
                    .addJavadoc(
                        "Returns $L.\n",
                        Escapes.javadoc(describe.apply(String.join(", ", entry.getValue()))))
                    .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
                    .build())
        .toList();
  }
}
