package dev.selvage.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.CompilationSubject;
import dev.selvage.annotation.Boundary;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class DiagnosticsTest {
  private static final List<String> LINES =
      List.of(
          "@EmulatorSpec(",
          "  variance = 2,",
          "  inputs = {",
          "    @Input(name = \"growth\", min = 0, max = 1),",
          "    @Input(name = \"decay\",",
          "      min = 0, max = 1,",
          "      theta = 1)})",
          "interface Model {",
          "  @Boundary(",
          "    \"growth = 0\")",
          "  double still(",
          "    double decay);",
          "}");

  /** Each row replaces one line of a sound spec, and gives the line and words of the error. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2  | variance = -2,                             | 2  | prior variance of f is -2
          2  | variance = {1, 2},                         | 2  | there is one output
          2  | mean = {1, 2},                             | 2  | 2 means for 1 outputs
          2  | nugget = Double.NaN,                       | 2  | the nugget is NaN
          2  | name = "a b",                              | 2  | cannot start the name of a Java class
          2  | outputs = {"a", "b"},                      | 11 | returns one value for 2 outputs
          5  | @Input(name = {"decay", "growth"},         | 5  | 'growth' is used twice
          6  | min = 1, max = 1,                          | 6  | the range of decay, [1, 1], is empty
          7  | theta = -1)})                              | 7  | theta of decay is -1
          8  | interface Model<T> {                       | 8  | cannot have type parameters
          8  | abstract class Model {                     | 8  | must be an interface
          8  | interface Model extends Absent {           | 8  | the interface Absent cannot be resolved
          10 | "grwth = 0")                               | 10 | did you mean 'growth'?
          10 | "growth")                                  | 10 | 'growth' is not a pin
          10 | "growth = 0, growth = max(1, 2)")          | 10 | pins growth twice
          10 | "growth = 2*growth")                       | 10 | reads its own input
          10 | value = "growth = 0", outputs = "g")       | 10 | unknown output 'g'
          11 | float still(                               | 11 | returns float
          12 | double decy);                              | 12 | did you mean 'decay'?
          12 | int decay);                                | 12 | decay has type int
          12 | double decay) throws Exception;            | 11 | throws the checked
          13 | @PriorMean private double m() {return 0;}} | 13 | m is private
          13 | @PriorMean double m(); @PriorMean double n();} | 13 | the prior mean is given twice
          13 | class C { @PriorMean double m() {return 0;}}}  | 13 | no spec can use a method of a class
          """)
  void anErrorSitsOnItsCause(int replaced, String replacement, long line, String message) {
    List<String> lines = new ArrayList<>(LINES);
    lines.set(replaced - 1, replacement);
    JavaFileObject file = Compiled.source("Model", String.join("\n", lines));
    CompilationSubject.assertThat(Compiled.compiler().compile(file))
        .hadErrorContaining(message)
        .inFile(file)
        .onLine(line);
  }

  @Test
  void oneBadSpecDoesNotHideAnothersFaults() {
    JavaFileObject file =
        Compiled.source(
            "Outer",
            """
            class Outer {
              @EmulatorSpec private interface Hidden {}
              @EmulatorSpec interface Empty {}
              interface Base { @PriorMean static double m() { return 0; } }
              @EmulatorSpec(inputs = @Input(name = "x", min = 0, max = 1)) interface Child extends Base {}
              @EmulatorSpec(inputs = @Input(name = "x", min = 0, max = 1)) interface Twin {}
              @EmulatorSpec(name = "Twin") interface Other extends Twin {}
            }
            """);
    Compilation compilation = Compiled.compiler().compile(file);
    CompilationSubject.assertThat(compilation)
        .hadErrorContaining("private interface")
        .inFile(file)
        .onLine(2);
    CompilationSubject.assertThat(compilation)
        .hadErrorContaining("has no inputs")
        .inFile(file)
        .onLine(3);
    CompilationSubject.assertThat(compilation)
        .hadErrorContaining("Outer.Base.m, inherited by Child: m is static")
        .inFile(file)
        .onLine(4);
    CompilationSubject.assertThat(compilation)
        .hadErrorContaining("p.TwinEmulator exists already")
        .inFile(file)
        .onLine(7);
  }

  /** Compiled with the tests, which keep no parameter names. */
  public interface Library {
    @Boundary("a = 0")
    double edge(double b);
  }

  @Test
  void aClassFileWithoutParameterNamesIsExplained() {
    JavaFileObject file =
        Compiled.source(
            "Model",
            "@EmulatorSpec(inputs = @Input(name = {\"a\", \"b\"}, min = 0, max = 1)) interface Model extends "
                + Library.class.getCanonicalName()
                + " {}");
    assertThat(Compiled.compiler().compile(file).errors())
        .singleElement()
        .asString()
        .contains("Library.edge, inherited by Model", "-parameters");
  }
}
