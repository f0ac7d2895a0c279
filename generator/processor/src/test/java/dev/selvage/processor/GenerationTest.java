package dev.selvage.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.testing.compile.Compilation;
import dev.selvage.Emulator;
import dev.selvage.MultiEmulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.generator.Generator;
import dev.selvage.generator.InMemoryCompiler;
import dev.selvage.generator.yaml.SpecFile;
import dev.selvage.spi.GeneratedEmulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.Test;

class GenerationTest {
  private static final String PLANE =
      "@EmulatorSpec(theta = 1, inputs = @Input(name = {\"a\", \"b\"}, min = 0, max = 1)) ";

  private static Compilation compile(String members, String result, Processor... others) {
    return Compiled.compiler(others)
        .withOptions("-Xlint:all", "-Werror")
        .compile(
            Compiled.source(
                "Check",
                "public class Check { "
                    + members
                    + " public static Object run() { return "
                    + result
                    + "; } }"));
  }

  private static Emulator emulator(String members, String result, Processor... others)
      throws ReflectiveOperationException {
    return Compiled.run(compile(members, result, others), Emulator.class);
  }

  @Test
  void aPinMayMoveAndAFunctionInJavaIsDifferencedAlongItsBoundary()
      throws ReflectiveOperationException {
    String members =
        """
        @EmulatorSpec(theta = 1, gradient = true, inputs = @Input(name = {"a", "b", "c"}, min = 0, max = 1))
        interface Model {
          @Boundary("a = max(b, 0)^2")
          default double k(double a, double b) { return a == b * b && b <= 1 ? Math.sin(a + b) : Double.NaN; }
        }
        """;
    Emulator emulator = emulator(members, "new ModelEmulator()");
    for (double b : new double[] {0.5, 1}) {
      double u = 0.9 - b * b;
      double r = Math.exp(-u * u);
      double f = Math.sin(b * b + b);
      double[] result = new double[4];
      emulator.meanGradient(new double[] {0.9, b, 0.3}, result);
      assertThat(result)
          .containsExactly(
              new double[] {
                r * f, -2 * u * r * f, r * (4 * u * b * f + (2 * b + 1) * Math.cos(b * b + b)), 0
              },
              within(1e-8));
    }
  }

  @Test
  void bothFrontEndsGiveTheSameNumbers() throws ReflectiveOperationException {
    String members =
        """
        @EmulatorSpec(outputs = {"u", "v", "w"}, mean = {1, 0, -2}, nugget = 0.1, kernel = Kernel.MATERN32,
            variance = {2, 0.6, -0.3, 0.6, 1, 0.2, -0.3, 0.2, 0.5},
            inputs = {
              @Input(name = "class", min = 1, max = 9, scale = Scale.LOG, theta = 1.5),
              @Input(name = "b", min = 0, max = Math.PI, kernel = Kernel.GAUSSIAN)})
        interface Model {
          @PriorMean(outputs = "v") static double trend(double b) { return b / 2; }
          @Boundary(value = "b = 0", outputs = {"w", "u"})
          default double[] k(@InputName("class") double c) { return new double[] {c, Math.log(c)}; }
          @Boundary(value = "class = 2, b = pi/2", outputs = "v") double point();
          @Boundary("class = 1")
          default double[] l(double[] x) { double b = x[1]; x[1] = 99; return new double[] {b, b * b, x[0] + b}; }
        }
        """;
    String yaml =
        """
        name: Model
        outputs: [u, v, w]
        inputs:
        - {name: class, range: [1, 9], scale: log, theta: 1.5, kernel: matern32}
        - {name: b, range: [0, pi]}
        prior: {mean: {u: 1, v: b/2, w: -2}, nugget: 0.1, variance: [[2, 0.6, -0.3], [0.6, 1, 0.2], [-0.3, 0.2, 0.5]]}
        boundaries:
        - {name: k, at: {b: 0}, value: {w: class, u: log(class)}}
        - {name: point, at: {class: 2, b: pi/2}, value: {v: 7}}
        - {name: l, at: {class: 1}, value: {u: b, v: b*b, w: 1 + b}}
        """;
    MultiEmulator annotated =
        Compiled.run(compile(members, "new ModelEmulator(() -> 7)"), MultiEmulator.class);
    annotated = annotated.train(new double[][] {{4, 1}}, new double[][] {{1, 2, 3}});
    Predictor written =
        InMemoryCompiler.instantiate(Generator.source(SpecFile.parse("m.yaml", yaml)))
            .train(annotated.training().runs());
    for (double[] x : new double[][] {{3, 2}, {8, 0.1}}) {
      double[] expected = new double[6];
      double[] actual = new double[6];
      written.predict(x, expected);
      annotated.predict(x, actual);
      assertThat(actual).containsExactly(expected, within(1e-13));
    }
  }

  @Test
  void equalCallsAreMadeOnceAndConstantOnesAtConstruction() throws ReflectiveOperationException {
    String members =
        """
        @EmulatorSpec(theta = 1, inputs = @Input(name = {"a", "b", "c"}, min = 0, max = 1))
        interface Model {
          java.util.List<String> CALLS = new java.util.ArrayList<>();
          @Boundary("a = 0") default double k(double c) { CALLS.add("k" + c); return c; }
          @Boundary("b = 0") default double l(double a, double c) { CALLS.add("l" + a + c); return a + c; }
          @Boundary("c = 0") default double m(double a, double b) { CALLS.add("m" + a + b); return a; }
        }
        static String calls() {
          Emulator emulator = new ModelEmulator();
          Model.CALLS.add("|");
          emulator.mean(new double[] {1, 2, 3});
          return String.join(" ", Model.CALLS);
        }
        """;
    String[] calls = Compiled.run(compile(members, "calls()"), String.class).split(" \\| ", -1);
    assertThat(calls[0]).isEqualTo("k0.0");
    assertThat(calls[1].split(" ", -1))
        .containsExactlyInAnyOrder("k3.0", "l1.03.0", "m1.02.0", "l1.00.0");
  }

  @Test
  void aSpecInheritsInputsAndMethodsAndMayOverrideThem() throws ReflectiveOperationException {
    String members =
        PLANE
            + "interface Base { @Boundary(\"a = 0\") double k(double b); }"
            + "@EmulatorSpec(variance = 4) interface Child extends Base { @Override default double k(double renamed) { return 3 * renamed; } }";
    Emulator child = emulator(members, "new ChildEmulator()");
    assertThat(child.mean(new double[] {1, 2})).isCloseTo(6 / Math.E, within(1e-15));
    assertThat(child.variance(new double[] {1, 2}))
        .isCloseTo(4 * (1 - Math.exp(-2)), within(1e-15));
  }

  @Test
  void theOrderOfMembersChangesNothing() throws IOException {
    String first = "@Boundary(\"a = 0\") double k(double b);";
    String second = "@Boundary(\"a = 1\") double l(double b);";
    assertThat(generated(PLANE + "interface Model {" + first + second + "}"))
        .isEqualTo(generated(PLANE + "interface Model {" + second + first + "}"));
  }

  @Test
  void aSpecWaitsForTypesThatAnotherProcessorGenerates() throws ReflectiveOperationException {
    String members =
        "@EmulatorSpec(theta = Later.THETA, inputs = @Input(name = \"a\", min = 0, max = 1)) interface Constant {}"
            + "@EmulatorSpec interface Model extends Constant, Later {}";
    assertThat(
            emulator(members, "new ModelEmulator()", new LaterProcessor()).mean(new double[] {2}))
        .isCloseTo(5 / Math.E, within(1e-15));
  }

  @Test
  void functionsThatDisagreeAreFoundByTheCheck() throws ReflectiveOperationException {
    String members =
        PLANE
            + "interface Model { @Boundary(\"a = 0\") default double k(double b) { return b; } @Boundary(\"b = 0\") double l(double a); }";
    GeneratedEmulator agreeing = (GeneratedEmulator) emulator(members, "new ModelEmulator(a -> a)");
    assertThatCode(agreeing::checkBoundaries).doesNotThrowAnyException();
    GeneratedEmulator disagreeing =
        (GeneratedEmulator) emulator(members, "new ModelEmulator(a -> a + 1)");
    assertThatThrownBy(disagreeing::checkBoundaries)
        .hasMessageContaining("boundaries k and l disagree");
  }

  @Test
  void aFunctionThatFailsIsNamedWithItsPoint() throws ReflectiveOperationException {
    String members = PLANE + "interface Model { @Boundary(\"a = 0\") double solver(double b); }";
    Emulator emulator =
        emulator(
            members,
            "new ModelEmulator(b -> b > 5 ? Double.parseDouble(\"diverged\") : Math.sqrt(b))");
    assertThatThrownBy(() -> emulator.mean(new double[] {1, -1}))
        .hasMessageContaining("boundary solver is NaN at a = 0.0, b = -1.0");
    assertThatThrownBy(
            () -> emulator.predict(new double[][] {{1, 1}, {1, 6}}, new double[2], new double[2]))
        .hasMessageContainingAll("boundary solver threw", "diverged", "a = 0.0, b = 6.0")
        .hasCauseInstanceOf(NumberFormatException.class);
  }

  @Test
  void aCompilationWithNoSpecGeneratesNothing() {
    assertThat(compile("", "1").generatedSourceFiles()).isEmpty();
  }

  private static String generated(String members) throws IOException {
    return compile(members, "1")
        .generatedSourceFile("p.ModelEmulator")
        .orElseThrow()
        .getCharContent(false)
        .toString();
  }

  private static final class LaterProcessor extends AbstractProcessor {
    private boolean written;

    @Override
    public Set<String> getSupportedAnnotationTypes() {
      return Set.of("*");
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (!written) {
        written = true;
        try (Writer writer = processingEnv.getFiler().createSourceFile("p.Later").openWriter()) {
          writer.write(
              "package p; interface Later { double THETA = 2; @dev.selvage.annotation.Boundary(\"a = 0\") default double k() { return 5; } }");
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return false;
    }
  }

  @Test
  void annotationsGiveWarpsInactiveInputsAndTheLogScale() throws ReflectiveOperationException {
    String members =
        """
      @EmulatorSpec(outputScale = Scale.LOG, roughness = 0.5, inputs = {
          @Input(name = "a", min = 0, max = 2, theta = 1, warp = 1),
          @Input(name = "b", min = 0, max = 1, active = false)})
      interface Model { @Boundary("a = 0") double start(double b); }
      """;
    double[] found =
        Compiled.run(
            compile(
                members,
                "new double[] {new ModelEmulator(b -> 5 * b).mean(1, 0.6), new ModelEmulator(b -> 5 * b).variance(1, 0.6)}"),
            double[].class);

    // The middle of the range has the coordinate 0, and its start expm1(-1) / sinh(1).
    double r = Math.exp(-Math.pow(Math.expm1(-1) / Math.sinh(1), 2));
    double v = 1.5 * (1 - r * r);
    assertThat(found)
        .containsExactly(
            new double[] {
              Math.pow(3, r), Math.pow(9, r) * (Math.exp(2 * v) - 2 * Math.exp(v / 2) + 1)
            },
            within(1e-12));
  }

  @Test
  void annotationsGiveEveryKindOfInput() throws ReflectiveOperationException {
    String members =
"""
@EmulatorSpec(theta = 1, scale = Scale.LINEAR, where = "n + soil <= 3", inputs = {
    @Input(name = "soil", levels = {"clay", "silt loam"}),
    @Input(name = "n", min = 0, max = 24, integer = true, periodic = true, distribution = "triangular(6)")})
interface Model {
  @Boundary("soil = silt loam") default double k(double n) { return n; }
}
""";
    Emulator emulator = Compiled.run(compile(members, "new ModelEmulator()"), Emulator.class);

    assertThat(emulator.mean(new double[] {0, 2})).isCloseTo(2 * Math.exp(-1), within(1e-14));
    assertThat(emulator.covariance(new double[] {0, 23}, new double[] {0, 1}))
        .isCloseTo(
            -Math.expm1(-2) * Math.exp(-Math.pow(2 / Math.PI * Math.sin(Math.PI / 12), 2)),
            within(1e-14));
    assertThat(emulator.definition().inputs().get(1).valueAt(0.999)).isEqualTo(23);
    assertThat(
            List.of(
                emulator.definition().allows(new double[] {1, 2}),
                emulator.definition().allows(new double[] {1, 3})))
        .containsExactly(true, false);
  }

  @Test
  void aGuideCostsNoFurtherCallAndAnnotationsSayWhatAFileDoes()
      throws ReflectiveOperationException {
    String members =
"""
static int calls;
@EmulatorSpec(theta = 1, gradient = true, outputScale = Scale.SQRT, outputRange = {Double.NEGATIVE_INFINITY, 9}, outputError = "se",
    inputs = {@Input(name = "a", min = 0, max = 1), @Input(name = "b", min = 1, max = 3, distance = Scale.LOG)},
    derived = {@Derived(name = "g", boundary = "k", scale = Scale.LOG, theta = 2), @Derived(name = "r", value = "a*b", theta = 3)})
interface Model {
  @Boundary("a = 0") default double k(double b) { calls++; return b * b; }
  @Boundary(value = "b = 0", absorbed = false) default double l(double a) { throw new AssertionError(); }
}
""";
    String yaml =
"""
name: Model
gradient: true
outputs: [{name: f, scale: sqrt, range: [~, 9], error: se}]
inputs: [{name: a, range: [0, 1], theta: 1}, {name: b, range: [1, 3], theta: 1, distance: log}]
derived: [{name: g, boundary: k, scale: log, theta: 2}, {name: r, value: a*b, theta: 3}]
boundaries: [{name: k, at: {a: 0}, value: b*b}]
""";
    List<?> made =
        Compiled.run(
            compile(
                members,
                "java.util.List.of(new ModelEmulator(), (java.util.function.IntSupplier) () -> calls)"),
            List.class);
    IntSupplier calls = (IntSupplier) made.get(1);
    Runs runs = Runs.of(new double[][] {{0.5, 1.5}, {0.9, 2.5}}, new double[] {2, 8});
    Emulator annotated = ((Emulator) made.get(0)).train(runs);
    Predictor written =
        InMemoryCompiler.instantiate(Generator.source(SpecFile.parse("m.yaml", yaml))).train(runs);
    double[] x = {0.7, 2.9};
    double[] expected = new double[6];
    double[] actual = new double[6];
    written.predictGradient(x, expected);
    annotated.predictGradient(x, actual);
    int before = calls.getAsInt();
    annotated.mean(x);
    annotated.predict(x, new double[2]);
    annotated.predict(new double[][] {x, {0.1, 1.1}, {0.2, 1.2}}, new double[3], new double[3]);

    assertThat(actual).containsExactly(expected, within(1e-7));
    assertThat(calls.getAsInt() - before).isEqualTo(5);
  }
}
