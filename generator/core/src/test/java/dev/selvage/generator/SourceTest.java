package dev.selvage.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Emulator;
import dev.selvage.Kernel;
import dev.selvage.MultiEmulator;
import dev.selvage.generator.source.EmulatorSource;
import dev.selvage.generator.yaml.SpecFile;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("It changes the default locale.")
class SourceTest {
  private static final String HOSTILE =
      """
      name: Modèle
      package: dev.x
      outputs: ['*/ class X {} /*', '$L $T \\u000a {@code']
      inputs:
      - {name: θ, range: [0, 1]}
      - {name: theta, range: [0, 1]}
      - {name: Math, range: [0, 1]}
      - {name: x, range: [0, 1]}
      - {name: functions, range: [0, 1]}
      - {name: PI, range: [0, 1]}
      - {name: _, range: [0, 1]}
      - {name: 温度, range: [0, 1]}
      boundaries:
      - name: '"); System.exit(1); //\\input{x}%'
        at: {θ: 0}
        value: {'*/ class X {} /*': theta + 2*Math + 4*x + 8*functions + 16*PI + 32*_ + 64*温度 + 0*pi}
      - {name: </pre>, at: {θ: 1, x: 0}, value: {'$L $T \\u000a {@code': 1}}
      """;

  @Test
  void usersTextStaysText() {
    EmulatorSource source = Generator.source(SpecFile.parse("t.yaml", HOSTILE));
    assertThat(source.text()).matches("(?s)\\p{ASCII}*").containsOnlyOnce("\n * </pre>");
    MultiEmulator emulator = (MultiEmulator) InMemoryCompiler.instantiate(source);
    double[] means = new double[2];
    emulator.mean(new double[] {0, 1, 1, 1, 1, 1, 1, 1}, means);
    assertThat(means[0]).isCloseTo(127, within(1e-12));
    assertThat(emulator.definition().boundaries().get(0).name())
        .isEqualTo("\"); System.exit(1); //\\input{x}%");
    assertThat(emulator.definition().outputs().get(1).name()).isEqualTo("$L $T \\u000a {@code");
  }

  @Test
  void usersTextStaysTextInLatex() {
    String latex = Explanation.latex(Generator.program(SpecFile.parse("t.yaml", HOSTILE)));
    assertThat(latex)
        .doesNotContain("\\input", "\\u000a")
        .contains("\\textbackslash{}input\\{x\\}\\%", "\\ensuremath{\\theta}");
  }

  @Test
  void theLocaleChangesNothing() {
    String yaml = Problem.random(11, 2).yaml().replace("x0", "Iıi").replace("B1", "inlet");
    Locale original = Locale.getDefault();
    String expected = Generator.source(SpecFile.parse("t.yaml", yaml)).text();
    try {
      for (String tag : List.of("tr-TR", "sv-SE", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(Generator.source(SpecFile.parse("t.yaml", yaml)).text()).isEqualTo(expected);
      }
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void aSkewPairBesideAPlaneStaysFactored() {
    Problem problem =
        Problem.plain(
            4,
            Kernel.GAUSSIAN,
            1,
            List.of(Map.of(0, 1.0, 1, 1.0), Map.of(1, 2.0, 2, 1.0), Map.of(3, 1.0)));
    assertThat(Explanation.text(Generator.program(problem.spec())))
        .contains(
            "Group 1: the paper's route",
            "Group 2: the general route, because B1 and B2 neither meet nor are parallel")
        .contains("sigma^2 R_B3(x, x') R_{B1,B2}(x, x')");
  }

  @Test
  void termsThatCancelAreNotEvaluated() {
    // In the chain {0,1}, {1,2}, {2,3}, the first and last meet just where all three do.
    Problem chain =
        Problem.plain(
            4,
            Kernel.GAUSSIAN,
            1,
            List.of(Map.of(0, 1.0, 1, 1.0), Map.of(1, 1.0, 2, 1.0), Map.of(2, 1.0, 3, 1.0)));
    assertThat(Generator.program(chain.spec()).derivation().evaluations()).isEqualTo(5);
  }

  @Test
  void aFormulaWithNoValueWhereBoundariesMeetGivesWayToTheOther() {
    String yaml =
        """
        name: T
        inputs: [{name: a, range: [0, 1], theta: 1}, {name: b, range: [0, 1], theta: 1}]
        boundaries: [{name: K, at: {a: 0}, value: b/b}, {name: L, at: {b: 0}, value: 1 + 0*a*a}]
        """;
    Emulator emulator =
        (Emulator) InMemoryCompiler.instantiate(Generator.source(SpecFile.parse("t.yaml", yaml)));
    assertThat(emulator.mean(new double[] {1, 1}))
        .isCloseTo(2 / Math.E - 1 / (Math.E * Math.E), within(1e-15));
  }
}
