package dev.selvage.generator;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.selvage.Kernel;
import dev.selvage.generator.spec.Fault;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.yaml.SpecFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecErrorsTest {
  private static final String START =
      "name: T\ninputs:\n- {name: a, range: [0, 1]}\n- {name: b, range: [0, 1]}\n";

  private static List<String> faults(String yaml) {
    return catchThrowableOfType(
            SpecException.class, () -> Generator.source(SpecFile.parse("t.yaml", yaml)))
        .faults()
        .stream()
        .map(Fault::toString)
        .toList();
  }

  @Test
  void allOfAFilesFaultsComeAtOnceInLineOrder() {
    List<String> faults =
        faults(
            """
            name: 3D
            inputs:
            - {name: growth, range: [0, 1], kernal: gaussian}
            - {name: decay, range: [1, 0], scale: logg}
            prior: {variance: -1}
            boundaries:
            - {name: K, at: {grwth: 0}, value: sine(decay)}
            """);
    assertThat(faults)
        .extracting(fault -> fault.split(":", 3)[1])
        .containsExactly("1", "3", "4", "4", "5", "7", "7");
    assertThat(String.join("\n", faults))
        .contains(
            "did you mean 'kernel'?",
            "did you mean 'log'?",
            "did you mean 'growth'?",
            "did you mean 'sin'?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          name: U                                          | the key 'name' is repeated
          - {name: a, range: [0, 2]}                       | 'a' is used twice
          - {name: pi, range: [0, 2]}                      | leave pi to the constant
          - {name: f, range: [0, 2]}                       | names an input and an output
          - {name: c}                                      | give range: [min, max]
          - {name: c, range: [0, 1], scale: log}           | log scale cannot take
          - {name: c, range: [0, 1/0]}                     | give a finite number
          - {name: c, range: [0, a]}                       | give a number
          package: ../up                                   | cannot be a Java package
          prior: {nugget: -1}                              | the nugget is -1
          prior: {variance: [[1, 0], [0, 1]]}              | there is one output
          prior: 3                                         | is not a mapping
          boundaries: [{value: 1}]                         | pins no input
          boundaries: [{at: {a: 0}, value: 1/a}]           | not finite anywhere
          boundaries: [{at: {a: 0}, value: {g: 1}}]        | unknown output 'g'
          boundaries: [{at: {a: 0}, value: 2b}]            | expected an operator
          boundaries: [{at: {a: 0}, value: "pow(b)"}]      | give it 2
          boundaries: [{at: {a: 0}, value: pow(b, 2)}]     | quote a formula that has a comma
          boundaries: [{at: {a: 0, a: 1}, value: 1}]       | the key 'a' is repeated
          boundaries: {at: [}                              | not valid YAML
          """)
  void aFaultNamesItsLineAndCause(String line, String message) {
    assertThat(faults(START + line))
        .anyMatch(fault -> fault.startsWith("t.yaml:5: ") && fault.contains(message));
  }

  @Test
  void aTabIsAllowedAnywhereButInTheIndentation() {
    assertThat(SpecFile.parse("t.yaml", START.replace(": ", ":\t") + "\t\n").inputs()).hasSize(2);
    assertThat(faults(START + "prior:\n\tmean: 1"))
        .singleElement()
        .asString()
        .contains("t.yaml:6", "tab");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void specsOpenInAnyUsualEncoding(String charset) throws IOException {
    byte[] bytes =
        START
            .replace("name: b", "name: débit")
            .replace("\n", "\r\n")
            .getBytes(Charset.forName(charset));
    assertThat(SpecFile.read("t.yaml", new ByteArrayInputStream(bytes)).inputs().get(1).name())
        .isEqualTo("débit");
  }

  @Test
  void aVarianceMatrixMustBePositiveDefinite() {
    assertThat(faults(START + "outputs: [u, v]\nprior: {variance: [[1, 2], [2, 1]]}"))
        .singleElement()
        .asString()
        .contains("t.yaml:6", "not symmetric positive definite");
  }

  @Test
  void aRedundantBoundaryMustStillAgree() {
    assertThat(
            faults(
                START
                    + "boundaries:\n- {name: K, at: {a: 0}, value: b}\n- {name: P, at: {a: 0, b: 1}, value: 2}"))
        .singleElement()
        .asString()
        .contains("K and P disagree");
  }

  @Test
  void tooManyEvaluationsAreRefusedWithTheCount() {
    Problem planes =
        Problem.plain(
            13, Kernel.GAUSSIAN, 1, IntStream.range(0, 13).mapToObj(j -> Map.of(j, 1.0)).toList());
    assertThat(faults(planes.yaml()))
        .singleElement()
        .asString()
        .contains("8191 boundary evaluations", "4096");
  }

  @Test
  void aLargeSkewSetIsRefusedWithItsCostliestBoundaries() {
    List<Map<Integer, Double>> pins =
        new ArrayList<>(IntStream.range(0, 30).mapToObj(j -> Map.of(j, 2.0, j + 1, 1.0)).toList());
    assertThat(faults(Problem.plain(31, Kernel.GAUSSIAN, 1, pins).yaml()))
        .singleElement()
        .asString()
        .contains("at least", "4096", "cost most are B");
  }

  static Stream<Arguments> pastALimit() {
    String value = START + "boundaries: [{at: {a: 0}, value: %s}]";
    String bomb =
        IntStream.range(1, 40)
            .mapToObj(i -> "k%d: &k%d [*k%d, *k%d]".formatted(i, i, i - 1, i - 1))
            .collect(joining("\n", "k0: &k0 [1]\n", "\n"));
    return Stream.of(
        Arguments.of(value.formatted("(".repeat(3000) + "b" + ")".repeat(3000)), "nesting deeper"),
        Arguments.of(value.formatted("b+".repeat(6000) + "b"), "the limit is 10000"),
        Arguments.of("name: " + "[".repeat(100_000), "levels of nesting"),
        Arguments.of(START + bomb + "prior: {variance: *k39}", "give one value"),
        Arguments.of(START + "x: &x 1\ny: [" + "*x, ".repeat(1001) + "]", "1000 aliases"),
        Arguments.of(
            START
                + IntStream.range(0, 499)
                    .mapToObj(i -> "- {name: x" + i + ", range: [0, 1]}\n")
                    .collect(joining()),
            "the limit is 500"),
        Arguments.of(
            START + "boundaries:\n" + "- {at: {a: 0}, value: 1}\n".repeat(257), "the limit is 256"),
        Arguments.of(
            START + "outputs: " + IntStream.range(0, 1001).mapToObj(i -> "y" + i).toList(),
            "the limit is 1000"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("pastALimit")
  void aSpecPastALimitIsRefused(String yaml, String message) {
    assertThat(faults(yaml)).anyMatch(fault -> fault.contains(message));
  }

  @Test
  void damagedSpecsGiveASpecOrAPositionedError() {
    String whole = Problem.random(3, 2).yaml();
    SplittableRandom random = new SplittableRandom(1);
    String marks = "{}[]:,-#&*!|>'\"%@ \n\t0xé~?\\\0";
    int refused = 0;
    for (int trial = 0; trial < 3000; trial++) {
      StringBuilder damaged = new StringBuilder(whole);
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        int at = random.nextInt(damaged.length());
        damaged.replace(
            at,
            at + random.nextInt(4),
            String.valueOf(marks.charAt(random.nextInt(marks.length()))));
      }
      try {
        assertThat(SpecFile.parse("t.yaml", damaged.toString()).inputs()).isNotEmpty();
      } catch (SpecException e) {
        assertThat(e.faults()).allMatch(fault -> fault.toString().matches("t\\.yaml:\\d+: .+"));
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 2999);
  }
}
