package dev.selvage.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;

/** Compiles a source of package p, whose imports all stand on its first line. */
final class Compiled {
  private Compiled() {}

  static JavaFileObject source(String name, String body) {
    return JavaFileObjects.forSourceString(
        "p." + name, "package p; import dev.selvage.*; import dev.selvage.annotation.*; " + body);
  }

  static Compiler compiler(Processor... others) {
    return Compiler.javac()
        .withProcessors(
            Stream.concat(Stream.of(others), Stream.of(new EmulatorProcessor())).toList());
  }

  /** Returns what the static method p.Check.run() gives. */
  static <T> T run(Compilation compilation, Class<T> type) throws ReflectiveOperationException {
    assertThat(compilation.diagnostics()).isEmpty();
    ClassLoader loader =
        new ClassLoader(Compiled.class.getClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            JavaFileObject file =
                compilation
                    .generatedFile(StandardLocation.CLASS_OUTPUT, name.replace('.', '/') + ".class")
                    .orElseThrow(() -> new ClassNotFoundException(name));
            try (InputStream stream = file.openInputStream()) {
              byte[] bytes = stream.readAllBytes();
              return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
              throw new ClassNotFoundException(name, e);
            }
          }
        };
    return type.cast(loader.loadClass("p.Check").getMethod("run").invoke(null));
  }
}
