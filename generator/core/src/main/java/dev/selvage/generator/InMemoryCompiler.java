package dev.selvage.generator;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.generator.source.EmulatorSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.ejml.UtilEjml;
import org.ejml.dense.row.CommonOps_DDRM;

/** Compiles generated source without touching the disk, and loads the class. */
public final class InMemoryCompiler {
  private InMemoryCompiler() {}

  /** Returns what generated code compiles and runs against: the runtime and EJML. */
  public static List<Path> runtimeClassPath() {
    return Stream.of(Predictor.class, CommonOps_DDRM.class, UtilEjml.class)
        .map(InMemoryCompiler::location)
        .toList();
  }

  /** Returns the jar or folder that a class came from. */
  public static Path location(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot locate " + type, e);
    }
  }

  /** Returns the class files by the names of their classes. */
  public static Map<String, byte[]> compile(EmulatorSource source) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new EmulatorException(
          "this Java has no compiler; run Selvage on a JDK, version 17 or later");
    }
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager disk =
        compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
      // Generated code names no type of EJML, so javac needs the runtime only.
      boolean plain = OwnCode.isInPlainFile(Predictor.class);
      disk.setLocationFromPaths(
          StandardLocation.CLASS_PATH, plain ? List.of(location(Predictor.class)) : List.of());
      MemoryFiles files = new MemoryFiles(disk, plain ? Map.of() : OwnCode.classFiles());
      List<String> options = List.of("-proc:none", "-Xlint:all", "-Werror");
      if (!compiler
          .getTask(null, files, diagnostics, options, null, List.of(unit(source)))
          .call()) {
        throw new IllegalStateException(
            "the generated class does not compile: " + diagnostics.getDiagnostics().get(0));
      }
      return files.written();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Loads some class files. */
  public static class Loader extends ClassLoader {
    private final Map<String, byte[]> classes;

    public Loader(Map<String, byte[]> classes) {
      super(Predictor.class.getClassLoader());
      this.classes = classes;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      // Ours first: a spec may name a class that the parent also has.
      byte[] bytes = classes.get(name);
      if (bytes == null) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
    }
  }

  /** Compiles and loads an emulator's class. */
  public static Class<? extends Predictor> load(EmulatorSource source) {
    return load(new Loader(compile(source)), source.className());
  }

  /** Loads an emulator's class by its name. */
  public static Class<? extends Predictor> load(Loader loader, String name) {
    try {
      return loader.loadClass(name).asSubclass(Predictor.class);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Compiles, loads and constructs a class whose functions are all formulas. */
  public static Predictor instantiate(EmulatorSource source) {
    return construct(load(source));
  }

  /** Calls the public constructor that takes these arguments. */
  public static Predictor construct(Class<? extends Predictor> type, Object... arguments) {
    try {
      return type.cast(
          Stream.of(type.getConstructors())
              .filter(each -> each.getParameterCount() == arguments.length)
              .findFirst()
              .orElseThrow()
              .newInstance(arguments));
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static JavaFileObject unit(EmulatorSource source) {
    return new SimpleJavaFileObject(
        URI.create("memory:///Emulator.java"), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return source.text();
      }

      @Override
      public boolean isNameCompatible(String simpleName, Kind kind) {
        return source.className().endsWith(simpleName);
      }
    };
  }

  /** Returns the jar that a class came from, or all the files of its folder, in a fixed order. */
  public static List<Path> codeFiles(Class<?> member) throws IOException {
    try (Stream<Path> files = Files.walk(location(member))) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
