package dev.selvage.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles a part of a project against the class files of the rest. */
class IncrementalBuildTest {
  private static final JavaFileObject CHILD =
      Compiled.source("Child", "@EmulatorSpec(variance = 2) interface Child extends Base {}");

  @TempDir private Path classes;
  @TempDir private Path generated;

  private static JavaFileObject base(String parameters) {
    return Compiled.source(
        "Base",
        "@EmulatorSpec(inputs = @Input(name = {\"t\", \"a\", \"b\", \"arg0\", \"arg1\"}, min = 0, max = 1))"
            + "interface Base { @Boundary(\"t = 0\") double start("
            + parameters
            + "); }");
  }

  /** Returns the messages of javac, given sources to compile and classes to process again. */
  private List<String> javac(String option, List<String> reprocessed, JavaFileObject... sources)
      throws IOException {
    List<String> options = new ArrayList<>(List.of(option, "-d", classes.toString()));
    options.addAll(List.of("-s", generated.toString(), "-cp"));
    options.add(classes + File.pathSeparator + System.getProperty("java.class.path"));
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      JavaCompiler.CompilationTask task =
          compiler.getTask(null, files, messages, options, reprocessed, List.of(sources));
      task.setProcessors(List.of(new EmulatorProcessor()));
      task.call();
    }
    return messages.getDiagnostics().stream().map(each -> each.getMessage(Locale.ROOT)).toList();
  }

  /** Removes an emulator, as a build does before it makes one again, and returns its source. */
  private String remove(String emulator) throws IOException {
    Path source = generated.resolve("p/" + emulator + ".java");
    String text = Files.readString(source);
    Files.delete(source);
    Files.delete(classes.resolve("p/" + emulator + ".class"));
    return text;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -parameters | double b, double a
          -g:none     | @InputName("b") double first, @InputName("a") double second
          """)
  void eitherMendGivesTheSourceOfAFullBuild(String option, String parameters) throws IOException {
    assertThat(javac(option, List.of(), base(parameters), CHILD)).isEmpty();
    String child = remove("ChildEmulator");
    assertThat(javac(option, List.of(), CHILD)).isEmpty();
    assertThat(remove("ChildEmulator")).isEqualTo(child);

    String base = remove("BaseEmulator");
    assertThat(javac(option, List.of("p.Base", "p.Child"))).isEmpty();
    assertThat(remove("BaseEmulator")).isEqualTo(base);
    assertThat(remove("ChildEmulator")).isEqualTo(child);
  }

  /** The stand-ins name real inputs here, so taking them for names would bind the wrong ones. */
  @Test
  void withoutNamesOneErrorNamesTheMethodAndTheMends() throws IOException {
    assertThat(javac("-g", List.of(), base("double b, double a"))).isEmpty();
    remove("BaseEmulator");
    for (List<String> messages :
        List.of(javac("-g", List.of(), CHILD), javac("-g", List.of("p.Base")))) {
      assertThat(messages)
          .singleElement()
          .asString()
          .contains("p.Base has no parameter names for start", "-parameters", "@InputName");
    }
  }

  @Test
  void aSourceMayUseTheNamesOfTheStandIns() throws IOException {
    assertThat(javac("-g", List.of(), base("double arg0, double arg1"), CHILD)).isEmpty();
  }
}
