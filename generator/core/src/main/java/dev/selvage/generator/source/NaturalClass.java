package dev.selvage.generator.source;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.selvage.Hyperparameters;
import dev.selvage.spi.LogEmulator;
import dev.selvage.spi.LogMultiEmulator;
import javax.lang.model.element.Modifier;

/** Writes the class that shows an emulator on its outputs' scales in natural units. */
final class NaturalClass {
  private static final String FIELD = "emulated";

  private NaturalClass() {}

  static TypeSpec.Builder around(TypeSpec.Builder inner, ClassName self, Members members) {
    boolean single = members.spec.outputs().size() == 1;
    TypeSpec nested = inner.addModifiers(Modifier.PRIVATE, Modifier.STATIC).build();
    TypeSpec.Builder type =
        TypeSpec.classBuilder(self)
            .addModifiers(Modifier.FINAL)
            .superclass(single ? LogEmulator.class : LogMultiEmulator.class)
            .addField(members.self, FIELD, Modifier.PRIVATE, Modifier.FINAL);
    for (MethodSpec method : nested.methodSpecs()) {
      if (method.isConstructor() && method.modifiers().contains(Modifier.PUBLIC)) {
        type.addMethod(
            MethodSpec.constructorBuilder()
                .addJavadoc(method.javadoc())
                .addModifiers(Modifier.PUBLIC)
                .addParameters(method.parameters())
                .addStatement(
                    "this(new $T($L))", members.self, RoutineWriter.names(method.parameters()))
                .build());
      }
    }
    type.addMethod(
            MethodSpec.constructorBuilder()
                .addModifiers(Modifier.PRIVATE)
                .addParameter(members.self, FIELD)
                .addStatement("super($L)", FIELD)
                .addStatement("this.$1L = $1L", FIELD)
                .build())
        .addMethod(
            MethodSpec.methodBuilder("withHyperparameters")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .returns(self)
                .addParameter(Hyperparameters.class, "hyperparameters")
                .addStatement("return new $T($L.withHyperparameters(hyperparameters))", self, FIELD)
                .build());
    if (PointMethods.hasNamedArguments(members)) {
      String arguments = String.join(", ", members.inputs);
      type.addMethod(
              PointMethods.named("mean", members)
                  .addStatement("return median($L.mean($L))", FIELD, arguments)
                  .build())
          .addMethod(
              PointMethods.named("variance", members)
                  .addStatement(
                      "return squaredError($1L.mean($2L), $1L.variance($2L))", FIELD, arguments)
                  .build());
    }
    return type.addType(nested);
  }
}
