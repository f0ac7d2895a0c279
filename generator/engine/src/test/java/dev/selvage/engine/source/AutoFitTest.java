package dev.selvage.engine.source;

import static dev.selvage.engine.source.Fixtures.SQUARE;
import static dev.selvage.engine.source.Fixtures.runs;
import static dev.selvage.engine.source.Fixtures.source;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import dev.selvage.Kernel;
import dev.selvage.MultiEmulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Scale;
import dev.selvage.analysis.Diagnostics;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Validation;
import dev.selvage.analysis.internal.model.ModelFile;
import dev.selvage.internal.assembly.View;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AutoFitTest {
  private static Predictor spec(String keys) {
    return source("{name: T, " + keys + "}").forAutomaticFit();
  }

  private static Fit.Result fit(Predictor spec, int count, ToDoubleFunction<double[]> simulator) {
    return new Fit()
        .auto()
        .run(spec, runs(spec, count, 1, x -> new double[] {simulator.applyAsDouble(x)}));
  }

  private static Diagnostics tested(Predictor fitted, ToDoubleFunction<double[]> simulator) {
    return Validation.against(
            fitted, runs(fitted, 400, 9, x -> new double[] {simulator.applyAsDouble(x)}))
        .outputs()
        .get(0);
  }

  @Test
  void aSteepProductTakesTheLogAndLosesItsIdleInput() {
    ToDoubleFunction<double[]> steep = x -> Math.exp(6 * x[0] * Math.cos(2 * x[1]));

    Fit.Result result = fit(spec(SQUARE), 40, steep);

    Definition chosen = result.emulator().definition();
    assertThat(chosen.outputs().get(0).scale()).isEqualTo(Scale.LOG);
    assertThat(chosen.inputs())
        .extracting(Definition.Input::active)
        .containsExactly(true, true, false);
    assertThat(result.toString()).containsPattern("log \\(\\+\\d+").contains("idle (+");
    assertThat(tested(result.emulator(), steep).q2()).isGreaterThan(0.9999);
    assertThat(tested(result.emulator(), steep).coverage(3)).isGreaterThan(0.93);
  }

  @Test
  void aKinkTakesAMaternKernelAndARootAWarp() {
    assertThat(
            fit(spec(SQUARE), 60, x -> Math.abs(x[0] - 0.4) - x[1])
                .emulator()
                .definition()
                .inputs()
                .get(0)
                .kernel())
        .isNotEqualTo(Kernel.GAUSSIAN);
    assertThat(
            fit(spec(SQUARE), 40, x -> Math.sin(9 * Math.exp(-4 * x[0])) + x[1])
                .hyperparameters()
                .warp()[0])
        .isLessThan(-0.5);
  }

  @Test
  void whatTheSpecStatesStaysThroughAClassAndARefit() {
    String keys =
        "inputs: [{name: u, range: [0, 1], kernel: gaussian}, {name: v, range: [0, 1], warp: 0}, {name: idle, range: [0, 1], active: true}], outputs: [{name: f, scale: raw}], prior: {roughness: 1e-3}";
    Predictor first =
        fit(
                source("{name: T, " + keys + "}").emulator(),
                40,
                x -> Math.exp(5 * Math.abs(x[0] - 0.4)))
            .emulator();

    Predictor again =
        new Fit()
            .auto()
            .run(source(ModelFile.text(first)).emulator(), first.untrained().training().runs())
            .emulator();

    for (Predictor fitted : List.of(first, again)) {
      List<Definition.Input> inputs = fitted.definition().inputs();
      assertThat(inputs.get(0).kernel()).isEqualTo(Kernel.GAUSSIAN);
      assertThat(inputs.get(1).warped() && inputs.get(1).active() && inputs.get(2).active())
          .isTrue();
      assertThat(fitted.definition().outputs().get(0).scale()).isEqualTo(Scale.RAW);
      assertThat(fitted.hyperparameters().roughness()).isEqualTo(1e-3);
    }
  }

  @Test
  void aZeroBoundaryIsLeftOutForTheLogOnlyIfItLiesOutsideTheRanges() {
    String keys =
        "inputs: [{name: u, range: [%s, 2]}, {name: v, range: [1, 2]}], boundaries: [{name: Z, at: {u: 0}, value: 0}]";
    ToDoubleFunction<double[]> steep = x -> x[0] * Math.exp(8 * x[0] * x[1]);

    Fit.Result outside = fit(spec(keys.formatted(1)), 25, steep);
    Fit.Result inside = fit(spec(keys.formatted(0)), 25, steep);

    assertThat(outside.emulator().definition().boundaries())
        .singleElement()
        .matches(boundary -> !boundary.absorbed());
    assertThat(outside.toString())
        .containsPattern("Z .*not used, since the scale cannot take its values");
    assertThat(((Emulator) inside.emulator()).mean(new double[] {0, 1.5}))
        .isCloseTo(0, within(1e-6));
  }

  @Test
  void unitsChangeNoChoiceAndNoPrediction() {
    ToDoubleFunction<double[]> rounded = x -> Math.rint(1e3 * Math.exp(2 * x[0] + x[1] * x[1]));
    Emulator plain = (Emulator) fit(spec(SQUARE), 30, rounded).emulator();
    Emulator scaled =
        (Emulator) fit(spec(SQUARE), 30, x -> 1e-9 * rounded.applyAsDouble(x)).emulator();
    double[] x = {0.4, 0.7, 0.1};

    assertThat(1e9 * scaled.mean(x))
        .isCloseTo(plain.mean(x), within(0.02 * Math.sqrt(plain.variance(x))));
    assertThat(1e18 * scaled.variance(x)).isCloseTo(plain.variance(x), withinPercentage(4));
  }

  @Test
  void replicatesThatDisagreeGetANuggetButAContradictedBoundaryIsAFault() {
    Predictor spec = spec(SQUARE + ", boundaries: [{name: K, at: {u: 0}, value: 0}]");
    Random noise = new Random(1);
    UnaryOperator<double[]> noisy =
        x -> new double[] {Math.sin(3 * x[0]) + 0.05 * noise.nextGaussian()};
    Runs once = runs(spec, 20, 1, noisy);

    Fit.Result result = new Fit().auto().run(spec, once.plus(runs(spec, 20, 1, noisy)));

    assertThat(result.notes()).anyMatch(note -> note.contains("estimated a nugget"));
    assertThat(Math.sqrt(result.emulator().noise(new double[3], 0, 0))).isBetween(0.035, 0.1);
    assertThatThrownBy(
            () ->
                new Fit()
                    .auto()
                    .run(
                        spec, once.plus(Runs.of(new double[][] {{0, 0.5, 0.5}}, new double[] {1}))))
        .hasMessageContaining("lies on boundary K");
  }

  @Test
  void outputsAreKeptTogetherWhereOnesBoundaryInformsTheOther() {
    Predictor spec =
        spec(
            "inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}], outputs: [a, b], boundaries: [{at: {u: 0}, value: {a: sin(40*v)}}]");

    Fit.Result result =
        new Fit()
            .auto()
            .run(
                spec,
                runs(
                    spec,
                    16,
                    1,
                    x -> {
                      double shared = Math.sin(40 * x[1]) * (1 - 0.3 * x[0]);
                      return new double[] {shared, 2 * shared + 0.01 * x[0]};
                    }));

    assertThat(result.emulator().parts()).hasSize(1);
    assertThat(result.notes()).anyMatch(note -> note.endsWith("fitted jointly"));
  }

  @Test
  void manyOutputsNeedNoJointClassAndShareTheirStructures() {
    List<String> names = IntStream.range(0, 101).mapToObj(k -> "y" + k).toList();
    Source source =
        source(
            "{name: T, inputs: [{name: u, range: [0, 1], kernel: gaussian, warp: 0}], outputs: "
                + names
                + "}");
    Predictor spec = source.forAutomaticFit();

    Predictor fitted =
        new Fit()
            .auto()
            .restarts(0)
            .run(
                spec,
                runs(
                    spec,
                    8,
                    1,
                    x ->
                        IntStream.range(0, 101)
                            .mapToDouble(k -> k * Math.sin(3 * x[0] - 1))
                            .toArray()))
            .emulator();

    double[] means = new double[101];
    ((MultiEmulator) fitted).mean(new double[] {0.5}, means);
    assertThat(means)
        .containsExactly(
            IntStream.range(0, 101).mapToDouble(k -> k * Math.sin(0.5)).toArray(), within(0.01));
    assertThat(
            fitted.parts().stream()
                .map(part -> View.latentOf(part).untrained().getClass())
                .distinct())
        .hasSize(1);
    assertThatThrownBy(source::emulator)
        .hasMessageContainingAll("limit for one class is 100", "--auto");
  }

  @Test
  void aSecondFitKeepsTheNuggetAndWillNotMoveAHeldTheta() {
    Random noise = new Random(1);
    Predictor spec = source("{name: T, " + SQUARE + "}").emulator();
    Runs none = Runs.of(new double[0][], new double[0]);
    Predictor noisy =
        new Fit()
            .estimateNugget()
            .run(
                spec,
                runs(
                    spec,
                    40,
                    1,
                    x -> new double[] {Math.sin(5 * x[0]) + 0.1 * noise.nextGaussian()}))
            .emulator();

    Predictor again = new Fit().auto().run(noisy, none).emulator();

    assertThat(Math.sqrt(again.noise(new double[] {0.5, 0.5, 0.5}, 0, 0))).isBetween(0.06, 0.16);
    assertThatThrownBy(() -> new Fit().auto().holdTheta().run(again, none))
        .hasMessageContaining("without --auto");
  }

  @Test
  void runsThatDifferOnlyInAnIdleInputAreLeftOutTogether() {
    ToDoubleFunction<double[]> simulator = x -> Math.sin(4 * x[0]) + x[1] * x[1];
    double[][] grid =
        IntStream.range(0, 60)
            .mapToObj(i -> new double[] {i % 5 / 4.0, i / 5 % 4 / 3.0, i / 20 % 3 / 2.0})
            .toArray(double[][]::new);
    for (Fit fit : List.of(new Fit(), new Fit().auto())) {
      Predictor fitted =
          fit.run(
                  source("{name: T, " + SQUARE + "}").emulator(),
                  Runs.of(grid, Arrays.stream(grid).mapToDouble(simulator).toArray()))
              .emulator();

      assertThat(Validation.leaveOneOut(fitted).outputs().get(0).rmse()).isGreaterThan(1e-5);
    }
  }

  @Test
  void aBoundaryThatTouchesZeroRulesOutTheLog() {
    Predictor spec = spec(SQUARE + ", boundaries: [{at: {u: 0}, value: (v - 0.37)^2}]");
    Predictor fitted = fit(spec, 30, x -> Math.pow(x[1] - 0.37, 2) * Math.exp(9 * x[0])).emulator();

    assertThat(fitted.definition().outputs().get(0).scale()).isNotEqualTo(Scale.LOG);
  }

  @Test
  void outputsWithGapsKeepEveryResult() {
    Predictor spec = spec(SQUARE + ", outputs: [a, b], boundaries: [{at: {u: 0}, value: {a: v}}]");
    Runs gappy =
        runs(
            spec,
            40,
            1,
            x ->
                new double[] {
                  x[2] < 0.45 ? Double.NaN : x[1] + Math.sin(x[0]),
                  x[2] > 0.55 ? Double.NaN : x[0] * x[1]
                });

    Predictor fitted = new Fit().auto().run(spec, gappy).emulator();

    assertThat(fitted.parts()).hasSize(2);
    assertThat(fitted.training().runs().size()).isEqualTo(40);
  }

  @Test
  void resultsTooSmallToSquareAreRefused() {
    assertThatThrownBy(() -> fit(spec(SQUARE), 20, x -> 1e-170 * x[0]))
        .hasMessageContaining("rescale");
  }
}
