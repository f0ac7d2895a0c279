package dev.selvage.engine.source;

import static dev.selvage.engine.source.Fixtures.SQUARE;
import static dev.selvage.engine.source.Fixtures.compiled;
import static dev.selvage.engine.source.Fixtures.numbers;
import static dev.selvage.engine.source.Fixtures.runs;
import static dev.selvage.engine.source.Fixtures.source;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import dev.selvage.MultiEmulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.Candidates;
import dev.selvage.analysis.Comparison;
import dev.selvage.analysis.Design;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Observation;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.Samples;
import dev.selvage.analysis.Validation;
import dev.selvage.analysis.internal.model.ModelFile;
import dev.selvage.internal.training.JoinedRuns;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A model whose outputs were fitted apart, one on the log scale and one from half the runs, in
 * every use.
 */
class IndependentOutputsTest {
  private static final String SPEC =
      "{name: T, package: p, outputs: [{name: big, scale: log}, wave], "
          + SQUARE
          + ", boundaries: [{name: K, at: {u: 0}, value: {big: %s, wave: %s}}]}";
  private static final MultiEmulator MODEL =
      fitted(source(SPEC.formatted("exp(v)", "0")).forAutomaticFit());

  private static double[] simulate(double[] x) {
    return new double[] {
      Math.exp(x[1] + 3 * Math.sin(4 * x[0] * x[1])), Math.sin(5 * x[0]) * Math.cos(3 * x[1])
    };
  }

  private static MultiEmulator fitted(Predictor spec) {
    return (MultiEmulator)
        new Fit()
            .auto()
            .run(
                spec,
                runs(
                    spec,
                    24,
                    1,
                    x -> new double[] {simulate(x)[0], x[2] < 0.5 ? Double.NaN : simulate(x)[1]}))
            .emulator();
  }

  @Test
  void eachOutputKeepsEveryResultThatItHas() {
    double[][] inputs = MODEL.training().runs().inputs();

    assertThat(MODEL.parts())
        .extracting(part -> (long) part.training().runs().size())
        .containsExactly(24L, Arrays.stream(inputs).filter(x -> x[2] >= 0.5).count());
    for (int run = 0; run < inputs.length; run++) {
      assertThat(MODEL.training().uses(run, 1)).isEqualTo(inputs[run][2] >= 0.5);
    }
    assertThatThrownBy(() -> MODEL.withHyperparameters(MODEL.hyperparameters().withTheta(1)))
        .hasMessageContaining("parts()");
    assertThatThrownBy(
            () -> MODEL.train(new double[][] {{0.5, 0.5, 0.5}}, new double[][] {{-1, 0}}))
        .hasMessageContaining("runs[0]: big is -1.0");
  }

  @Test
  void theGradientIsGeneratedWhenItIsWantedAndIsThatOfThePredictions() {
    double[] x = {0.3, 0.6, 0.2};
    double[] one = new double[16];
    double[] batch = new double[32];
    MODEL.predictGradient(x, one);
    MODEL.predictGradient(new double[][] {{0.5, 0.5, 0.5}, x}, batch, 2);

    assertThat(Arrays.copyOfRange(batch, 16, 32)).containsExactly(one, within(1e-6));
    double[][] ends = {new double[4], new double[4]};
    MODEL.predict(new double[] {0.3, 0.5999, 0.2}, ends[0]);
    MODEL.predict(new double[] {0.3, 0.6001, 0.2}, ends[1]);
    for (int moment = 0; moment < 4; moment++) {
      assertThat(one[4 * moment + 2])
          .isCloseTo((ends[1][moment] - ends[0][moment]) / 2e-4, withinPercentage(0.1));
    }
  }

  @Test
  void everyWayOfAskingGivesThePartsNumbers() {
    double[] x = {0.3, 0.6, 0.2};
    Emulator wave = (Emulator) MODEL.parts().get(1);
    double[] result = new double[4];
    double[] means = new double[4];
    double[] variances = new double[4];

    MODEL.predict(x, result);
    MODEL.predict(new double[][] {{0, 0.5, 0}, x}, means, variances, 2);

    assertThat(new double[] {result[2], result[3], means[3], variances[3]})
        .containsExactly(
            new double[] {wave.mean(x), wave.variance(x), wave.mean(x), wave.variance(x)},
            within(1e-7));
    assertThat(means[0]).isCloseTo(Math.exp(0.5), within(1e-7));
    assertThat(MODEL.covariance(x, 0, x, 1)).isZero();
  }

  @Test
  void itsFileAndItsClassGiveItsNumbers() throws ReflectiveOperationException {
    Predictor trained = (Predictor) compiled(MODEL).getMethod("trained").invoke(null);

    assertThat(numbers(source(ModelFile.text(MODEL)).emulator())).isEqualTo(numbers(MODEL));
    assertThat(numbers(trained)).isEqualTo(numbers(MODEL));
    assertThat(trained.definition().outputs())
        .extracting(Definition.Output::name)
        .containsExactly("big", "wave");
  }

  @Test
  void functionsInJavaAreFittedThroughAndPassedToItsClass() throws ReflectiveOperationException {
    Predictor withJava =
        Classes.make(
            source(SPEC.formatted("~", "~")).spec(),
            (function, x) -> function == 0 ? Math.exp(x[1]) : 0);
    Predictor model = fitted(withJava);
    Class<?> type = compiled(model);
    Class<?> boundaries = type.getClasses()[0];
    DoubleFunction<Object> functions =
        wave ->
            Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {boundaries},
                (proxy, method, arguments) ->
                    method.getName().equals("kBig") ? Math.exp((double) arguments[0]) : wave);

    assertThat(
            numbers(
                (Predictor) type.getMethod("trained", boundaries).invoke(null, functions.apply(0))))
        .isEqualTo(numbers(model));
    assertThatThrownBy(() -> type.getMethod("trained", boundaries).invoke(null, functions.apply(1)))
        .cause()
        .hasMessageContaining("does not match these functions");
  }

  @Test
  void leavingOutMatchesTrainingAgainInNaturalUnits(@TempDir Path folder) throws IOException {
    Runs runs = MODEL.training().runs();
    double[] expected = new double[4];
    MODEL
        .untrained()
        .train(JoinedRuns.only(runs, IntStream.range(1, 24).boxed().toList()))
        .predict(runs.inputs()[0], expected);

    Validation validation = Validation.leaveOneOut(MODEL);
    validation.writeReport(folder.resolve("report.html"));

    Comparison first = validation.outputs().get(0).comparisons().get(0);
    assertThat(first.mean()).isCloseTo(expected[0], withinPercentage(1e-3));
    assertThat(first.variance()).isCloseTo(expected[1], withinPercentage(0.1));
    assertThat(first.standardised())
        .isCloseTo((runs.outputs()[0][0] - expected[0]) / Math.sqrt(expected[1]), within(1e-2));
    assertThat(folder.resolve("report.html")).content().contains("<h2>wave</h2>");
  }

  @Test
  void theCheapFirstTestOfScreeningChangesNoSurvivor() {
    Implausibility test =
        Implausibility.of(
            new Observation(MODEL, "big", 20, 0.01, 0), new Observation(MODEL, "wave", 0, 0.05, 0));
    double[][] points = new Candidates(MODEL.definition(), 3).range(0, 5000);

    double[] expected =
        DoubleStream.of(test.at(points)).map(value -> value <= 3 ? value : Double.NaN).toArray();

    assertThat(DoubleStream.of(expected).filter(Double::isFinite).count()).isBetween(20L, 4000L);
    assertThat(test.screen(points)).isEqualTo(expected);
  }

  @Test
  void drawsOfALoggedOutputArePositiveAndHaveItsMedian() {
    double[][] point = {{1, 1, 0.5}};
    double[] means = new double[2];
    MODEL.mean(point, means);

    double[][] draws = Samples.draw(MODEL, point, 4000, 1);

    assertThat(Arrays.stream(draws).mapToDouble(draw -> draw[0]).min().orElseThrow()).isPositive();
    assertThat(Arrays.stream(draws).filter(draw -> draw[0] < means[0]).count())
        .isBetween(1880L, 2120L);
  }

  @Test
  void aDesignLowersBothVariancesAndAPlainFitKeepsTheStructure() {
    double[][] design = Design.minimumVariance(MODEL, 10, 1, Progress.NONE);
    Runs more =
        Runs.of(
            design,
            Arrays.stream(design).map(IndependentOutputsTest::simulate).toArray(double[][]::new));
    Runs tests = runs(MODEL, 300, 5, IndependentOutputsTest::simulate);

    Predictor refitted = new Fit().run(MODEL, more).emulator();

    for (int output = 0; output < 2; output++) {
      assertThat(
              Validation.against(MODEL.train(more), tests).outputs().get(output).sumOfVariances())
          .isLessThan(
              0.5 * Validation.against(MODEL, tests).outputs().get(output).sumOfVariances());
      assertThat(refitted.parts().get(output).definition().inputs())
          .isEqualTo(MODEL.parts().get(output).definition().inputs());
    }
  }

  @Test
  void aClassHoldsFiveThousandRunsOfThirtyEightInputs() throws ReflectiveOperationException {
    String inputs =
        IntStream.range(0, 38)
            .mapToObj(i -> "{name: x" + i + ", range: [0, 1], theta: 2}")
            .toList()
            .toString();
    Predictor plain = source("{name: T, package: p, inputs: " + inputs + "}").emulator();
    Predictor model = plain.train(runs(plain, 5000, 1, x -> new double[] {Math.sin(x[0] + x[37])}));

    assertThat(numbers((Predictor) compiled(model).getMethod("trained").invoke(null)))
        .isEqualTo(numbers(model));
  }
}
