package dev.selvage.engine.source;

import dev.selvage.Predictor;
import dev.selvage.analysis.internal.model.SpecJson;
import dev.selvage.generator.InMemoryCompiler;
import dev.selvage.generator.spec.Spec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * All that decides a spec's class files, as text: the generator, the Java that compiles, and the
 * spec without its layout.
 */
final class ClassKey {
  private static final String VERSION = version();

  private ClassKey() {}

  static String of(Spec spec) {
    return VERSION + "\n" + withoutVersion(spec);
  }

  /** It is the same for specs that one class can serve. */
  static String withoutVersion(Spec spec) {
    return SpecJson.text(spec.structure(), spec.packageName()) + spec.stated().paths();
  }

  /** By their code, since a generator built from a clone can change under one number. */
  private static String version() {
    StringBuilder version = new StringBuilder().append(Runtime.version().feature());
    for (Class<?> member : List.of(Spec.class, Predictor.class)) {
      try {
        for (Path file : InMemoryCompiler.codeFiles(member)) {
          byte[] bytes = Files.readAllBytes(file);
          version.append(' ').append(Long.toHexString(ClassCache.checksum(bytes, bytes.length)));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return version.toString();
  }
}
