package dev.selvage.engine.source;

import static dev.selvage.engine.source.Fixtures.SQUARE;
import static dev.selvage.engine.source.Fixtures.numbers;
import static dev.selvage.engine.source.Fixtures.runs;
import static dev.selvage.engine.source.Fixtures.source;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Scale;
import dev.selvage.analysis.Candidates;
import dev.selvage.analysis.Design;
import dev.selvage.analysis.Diagnostics;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Observation;
import dev.selvage.analysis.PredictionTable;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.Validation;
import dev.selvage.analysis.internal.model.ModelFile;
import dev.selvage.engine.solver.Answerer;
import dev.selvage.engine.solver.Question;
import dev.selvage.generator.InMemoryCompiler;
import dev.selvage.generator.source.EmulatorSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * How the automatic fit uses boundaries and scales, and that its choices last through a whole
 * study.
 */
class BoundaryUseTest {
  private static final String INPUTS =
      "inputs: [{name: k, range: [1, 2]}, {name: u, range: [0, 1]}, {name: v, range: [0, 1]}]";
  private static final Runs NONE = Runs.of(new double[0][], new double[0]);

  private static double onBoundary(double[] x) {
    return Math.sin(9 * x[1] * x[2]) + Math.cos(7 * x[2]);
  }

  /** Inside, it is a function of the boundary's value that no sum can follow. */
  private static double folded(double[] x) {
    return onBoundary(x) - 0.5 * x[0] * Math.pow(onBoundary(x), 2);
  }

  private static Fit.Result fit(Source source, int count, ToDoubleFunction<double[]> simulator) {
    Predictor spec = source.forAutomaticFit();
    return new Fit()
        .auto()
        .run(spec, runs(spec, count, 1, x -> new double[] {simulator.applyAsDouble(x)}));
  }

  private static Diagnostics tested(Predictor fitted, ToDoubleFunction<double[]> simulator) {
    return Validation.against(
            fitted, runs(fitted, 300, 9, x -> new double[] {simulator.applyAsDouble(x)}))
        .outputs()
        .get(0);
  }

  @Test
  void aSolversGuideIsFoundCostsNoQuestionAndSurvivesSavingAndRefitting() {
    List<Question> asked = new ArrayList<>();
    Answerer solver =
        questions -> {
          asked.addAll(questions);
          return questions.stream()
              .map(question -> new double[] {onBoundary(question.point())})
              .toList();
        };
    Fit.Result result =
        fit(
            source("{name: T, " + INPUTS + ", boundaries: [{name: K, at: {k: 0}}]}")
                .answeredBy(solver),
            30,
            BoundaryUseTest::folded);
    Predictor fitted = result.emulator();

    assertThat(fitted.definition().derivedInputs()).containsExactly("guide K");
    assertThat(result.toString()).containsPattern("K .*a guide");
    assertThat(tested(fitted, BoundaryUseTest::folded).q2()).isGreaterThan(0.999);

    asked.clear();
    Design.minimumVariance(fitted, 3, 1, Progress.NONE);
    double[] numbers = numbers(fitted);
    assertThat(asked).hasSize(5);

    String text = ModelFile.text(fitted);
    Predictor loaded = source(text).answeredBy(solver).emulator();
    assertThat(text).contains("\"version\": 3");
    assertThat(numbers(loaded)).containsExactly(numbers);
    assertThat(
            new Fit()
                .run(loaded, runs(loaded, 5, 2, x -> new double[] {folded(x)}))
                .emulator()
                .definition()
                .derivedInputs())
        .containsExactly("guide K");
    assertThatThrownBy(
            () ->
                source(text)
                    .answeredBy(
                        questions -> questions.stream().map(any -> new double[] {1}).toList())
                    .emulator())
        .hasMessageContaining("does not match the functions");
  }

  @Test
  void theFitSaysWhenThereAreTooManyBoundariesToWeigh() {
    String planes =
        IntStream.rangeClosed(1, 9)
            .mapToObj(k -> "{at: {k: -%d}, value: 0}".formatted(k))
            .toList()
            .toString();
    Source spec =
        source(
            "{name: T, inputs: [{name: k, range: [1, 2], kernel: exponential, warp: 0}], outputs: [{name: f, scale: raw}], boundaries: "
                + planes
                + "}");
    assertThat(fit(spec, 8, x -> x[0] * x[0]).notes())
        .anyMatch(note -> note.contains("did not try 9 boundaries"));
  }

  @Test
  void aBoundaryThatMisleadsIsNotUsedUnlessItIsInsideOrTheSpecSaysSo() {
    String spec =
        "{name: T, inputs: [{name: k, range: [%s, 2]}, {name: u, range: [0, 1]}], boundaries: [{name: K, at: {k: 0}, value: 30*sin(40*u)%s}]}";
    ToDoubleFunction<double[]> simulator =
        x ->
            Math.sin(x[0] + 2 * x[1])
                - Math.sin(2 * x[1])
                + 30 * Math.sin(40 * x[1]) * Math.exp(-50 * x[0]);
    Predictor outside = fit(source(spec.formatted(1, "")), 20, simulator).emulator();

    assertThat(outside.definition().boundaries().get(0).absorbed()).isFalse();
    assertThat(tested(outside, simulator).q2()).isGreaterThan(0.999);
    for (String kept : List.of(spec.formatted(0, ""), spec.formatted(1, ", absorbed: true"))) {
      assertThat(
              ((Emulator) fit(source(kept), 20, simulator).emulator()).mean(new double[] {0, 0.3}))
          .isCloseTo(30 * Math.sin(12), within(1e-6));
    }
  }

  @Test
  void aSquareTakesTheRootAndKeepsItsZeroBoundaryInAnyUnits() {
    for (double unit : new double[] {1, 1e-12}) {
      ToDoubleFunction<double[]> square =
          x -> unit * Math.pow(x[0] * (1.2 + Math.sin(5 * x[1])), 2);
      Predictor fitted =
          fit(source("{name: T, " + SQUARE + ", boundaries: [{at: {u: 0}, value: 0}]}"), 30, square)
              .emulator();

      assertThat(fitted.definition().outputs().get(0).scale()).isEqualTo(Scale.SQRT);
      assertThat(((Emulator) fitted).mean(new double[] {0, 0.3, 0.5})).isZero();
      assertThat(tested(fitted, square).coverage(3)).isGreaterThan(0.93);
    }
  }

  @Test
  void anInputThatSpansDecadesGetsLogDistancesAndIsStillSampledEvenly() {
    Source source =
        source("{name: T, inputs: [{name: k, range: [0.001, 10]}, {name: u, range: [0, 1]}]}");
    ToDoubleFunction<double[]> simulator = x -> Math.sin(Math.log(x[0])) + x[1] - 1;
    double[][] points =
        new Candidates(
                source(
                        "{name: T, inputs: [{name: k, range: [0.001, 10], scale: log}, {name: u, range: [0, 1]}]}")
                    .definition(),
                1)
            .range(0, 30);
    Predictor fitted =
        new Fit()
            .auto()
            .run(
                source.forAutomaticFit(),
                Runs.of(points, Stream.of(points).mapToDouble(simulator).toArray()))
            .emulator();

    for (Predictor model :
        List.of(
            fitted,
            new Fit().auto().run(source(ModelFile.text(fitted)).emulator(), NONE).emulator())) {
      Definition.Input k = model.definition().inputs().get(0);
      assertThat(k.distance()).isEqualTo(Scale.LOG);
      assertThat(k.valueAt(0.5)).isCloseTo(5.0005, within(1e-9));
      assertThat(tested(model, simulator).q2()).isGreaterThan(0.999);
    }
  }

  @Test
  void outputsApartKeepTheirStatedDerivedInputsInAFileAndAClass()
      throws ReflectiveOperationException {
    Predictor spec =
        source(
                """
        name: T
        outputs: [a, {name: b, range: [0, 1]}]
        inputs: [{name: u, range: [1, 2], kernel: gaussian}, {name: v, range: [1, 2], kernel: gaussian}]
        derived: [{name: ratio, value: u/v}, {name: g, boundary: K, output: b}]
        boundaries: [{name: K, at: {u: 1}, value: {a: sin(8/v), b: 1/(1 + v)}}]
        """)
            .forAutomaticFit();
    Predictor fitted =
        new Fit()
            .auto()
            .run(
                spec,
                runs(
                    spec,
                    20,
                    1,
                    x -> new double[] {Math.sin(8 * x[0] / x[1]), x[0] / (x[0] + x[1])}))
            .emulator();
    Source saved = source(ModelFile.text(fitted));
    EmulatorSource generated = saved.generate(Optional.empty());
    Predictor embedded =
        (Predictor)
            new InMemoryCompiler.Loader(InMemoryCompiler.compile(generated))
                .loadClass(generated.className())
                .getMethod("trained")
                .invoke(null);

    assertThat(fitted.parts().get(0).definition().derivedInputs())
        .contains("ratio")
        .doesNotContain("g");
    assertThat(fitted.parts().get(1).definition().derivedInputs()).containsExactly("ratio", "g");
    assertThat(saved.definition().derivedInputs()).containsExactly("ratio", "g");
    assertThat(numbers(saved.emulator())).containsExactly(numbers(fitted));
    assertThat(numbers(embedded)).containsExactly(numbers(fitted));
  }

  @Test
  void aShareStaysInItsRangeAndItsZerosCanBeMatched() {
    ToDoubleFunction<double[]> share = x -> Math.max(0, Math.min(1, 3 * x[0] * x[1] - 0.6));
    Predictor fitted =
        fit(source("{name: T, outputs: [{name: f, range: [0, 1]}], " + SQUARE + "}"), 50, share)
            .emulator();
    double[][] points = new Candidates(fitted.definition(), 3).range(0, 500);
    double[] misfits = Implausibility.of(new Observation(fitted, "f", 0, 1e-4, 0)).at(points);

    assertThat(Stream.of(PredictionTable.of(fitted).withQuantiles(0.01, 0.99).rows(points)))
        .allMatch(row -> row[2] >= 0 && row[2] <= row[0] && row[0] <= row[3] && row[3] <= 1);
    assertThat(IntStream.range(0, 500).filter(k -> share.applyAsDouble(points[k]) == 0))
        .isNotEmpty()
        .allMatch(k -> misfits[k] <= 3);
    assertThat(tested(fitted, share).verdict()).isNotEqualTo(Diagnostics.Verdict.OVERCONFIDENT);
  }

  @Test
  void aSolverIsAskedOnceWithinAnyRangeAndAValueOutsideItIsAnError() {
    String spec =
        "{name: T, outputs: [{name: f, %s}], " + SQUARE + ", boundaries: [{name: K, at: {u: 0}}]}";
    List<Integer> batches = new ArrayList<>();
    Answerer solver =
        questions -> {
          batches.add(questions.size());
          return questions.stream()
              .map(question -> new double[] {0.1 + question.point()[1]})
              .toList();
        };
    double[][] points =
        IntStream.range(0, 40)
            .mapToObj(k -> new double[] {0, k / 200.0, 0})
            .toArray(double[][]::new);
    for (String keys : List.of("range: [0, 0.5]", "range: [0, 0.5], scale: logit")) {
      Predictor emulator = source(spec.formatted(keys)).answeredBy(solver).emulator();
      double[] means = new double[40];
      batches.clear();
      emulator.mean(points, means);

      assertThat(batches).containsExactly(40);
      assertThat(means[20]).isCloseTo(0.2, within(1e-12));
      assertThatThrownBy(() -> emulator.predict(new double[] {0, 0.9, 0}, new double[2]))
          .hasMessageContaining("boundary K is 1.0");
    }
  }

  @Test
  void aChosenGuideLeavesAnotherBoundaryExactAndItsThetaCannotBeHeld() {
    Source source =
        source(
            """
    name: T
    outputs: [{name: f, scale: raw}]
    inputs:
    - {name: a, range: [0.5, 2], kernel: gaussian, warp: 0, active: true, distance: raw}
    - {name: b, range: [0.2, 2], kernel: gaussian, warp: 0, active: true, distance: raw}
    - {name: c, range: [0, 1], kernel: gaussian, warp: 0, active: true}
    boundaries:
    - {name: K, at: {c: 0}, value: a*(1.2 + sin(9*a*b))}
    - {name: Z, at: {a: 0}, value: 0, absorbed: true}
    """);
    Predictor fitted =
        fit(
                source,
                30,
                x -> {
                  double g = x[0] * (1.2 + Math.sin(9 * x[0] * x[1]));
                  return g + x[2] * g * g;
                })
            .emulator();

    assertThat(fitted.definition().derivedInputs()).containsExactly("guide K");
    assertThat(((Emulator) fitted).mean(new double[] {0, 1, 0.5})).isCloseTo(0, within(1e-6));
    assertThatThrownBy(() -> new Fit().auto().holdTheta().run(fitted, NONE))
        .hasMessageContaining("without --auto");
  }

  @Test
  void aBoundaryThatIsNotUsedNeedsNoSolver() {
    Fit.Result result =
        fit(
            source(
                "{name: T, " + SQUARE + ", boundaries: [{name: K, at: {u: 0}, absorbed: false}]}"),
            12,
            x -> x[0] - x[1]);

    assertThat(numbers(source(ModelFile.text(result.emulator())).emulator()))
        .containsExactly(numbers(result.emulator()));
  }
}
