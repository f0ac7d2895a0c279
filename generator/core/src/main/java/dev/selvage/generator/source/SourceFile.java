package dev.selvage.generator.source;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import dev.selvage.generator.spec.Host;
import dev.selvage.generator.spec.Spec;
import dev.selvage.spi.KnownFunctions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** One file of generated source, with the static imports that its classes need. */
final class SourceFile {
  final ClassName top;
  private final Map<String, Class<?>> importOwners = new HashMap<>();

  SourceFile(Spec spec) {
    top = ClassName.get(spec.packageName(), spec.className());
  }

  /** Returns the interface whose methods are a spec's functions in Java. */
  ClassName hostOf(Spec spec) {
    List<String> names = spec.host().simpleNames();
    if (spec.host().equals(Host.SUPPLIED)) {
      return ClassName.get(KnownFunctions.class);
    }
    return names.isEmpty()
        ? top.nestedClass("Boundaries")
        : ClassName.get(
            spec.packageName(), names.get(0), names.stream().skip(1).toArray(String[]::new));
  }

  void importStatic(Class<?> owner, String member) {
    importOwners.put(member, owner);
  }

  /** Finishes the top class of a spec, which came from a "spec" or a "model". */
  EmulatorSource finish(Spec spec, TypeSpec.Builder type, String origin) {
    if (spec.host().isPublic()) {
      type.addModifiers(Modifier.PUBLIC);
    }
    if (spec.host().equals(Host.GENERATED) && spec.callsJava()) {
      type.addType(WantedInterface.of(spec, hostOf(spec)));
    }
    JavaFile.Builder file =
        JavaFile.builder(spec.packageName(), type.build()).skipJavaLangImports(true);
    importOwners.forEach((member, owner) -> file.addStaticImport(owner, member));
    String text =
        EmulatorSource.HEADER
            + " from the "
            + origin
            + " "
            + spec.name()
            + ". Do not edit.\n"
            + file.build();
    return new EmulatorSource(
        spec.qualifiedClassName(),
        spec.qualifiedClassName().replace('.', '/') + ".java",
        Escapes.ascii(text));
  }
}
