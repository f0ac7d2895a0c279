package dev.selvage.generator.source;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Spreads statements that share no variables over as many methods as their size needs. */
final class Chunks {
  private static final int LARGEST = 5000;

  private final List<CodeBlock.Builder> chunks = new ArrayList<>(List.of(CodeBlock.builder()));
  private int size;

  /** Adds a call with some arguments. */
  void add(int arguments, String format, Object... parts) {
    add(8 + 8 * arguments, RoutineWriter.statement(format, parts));
  }

  /** Adds code that compiles to no more than some bytes. */
  void add(int bytes, CodeBlock code) {
    if (size + bytes > LARGEST) {
      chunks.add(CodeBlock.builder());
      size = 0;
    }
    chunks.get(chunks.size() - 1).add(code);
    size += bytes;
  }

  /** Returns the statements, or calls of the methods that it adds to hold them. */
  CodeBlock body(
      String name,
      List<ParameterSpec> parameters,
      List<MethodSpec> helpers,
      Modifier... modifiers) {
    if (chunks.size() == 1) {
      return chunks.get(0).build();
    }
    CodeBlock.Builder calls = CodeBlock.builder();
    for (int chunk = 0; chunk < chunks.size(); chunk++) {
      String helper = name + "Part" + (chunk + 1);
      calls.addStatement("$L($L)", helper, RoutineWriter.names(parameters));
      helpers.add(
          MethodSpec.methodBuilder(helper)
              .addModifiers(modifiers)
              .addParameters(parameters)
              .addCode(chunks.get(chunk).build())
              .build());
    }
    return calls.build();
  }
}
