package dev.selvage.engine.source;

import static dev.selvage.engine.source.Fixtures.compiled;
import static dev.selvage.engine.source.Fixtures.numbers;
import static dev.selvage.engine.source.Fixtures.runs;
import static dev.selvage.engine.source.Fixtures.source;
import static org.assertj.core.api.Assertions.assertThat;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.Design;
import dev.selvage.analysis.Diagnostics;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.Validation;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The automatic fit, with categories. */
class CategoryFitTest {
  private static final String FIDELITIES =
      """
      name: Flow
      inputs:
        - {name: x, range: [0, 1]}
        - {name: y, range: [0, 1]}
        - {name: mesh, levels: [coarse, fine]}
      boundaries:
        - {name: Coarse, at: {mesh: coarse}, value: sin(8*x) * cos(6*y)}
      """;

  private static double flow(double[] x) {
    return Math.sin(8 * x[0]) * Math.cos(6 * x[1]) * (1 + 0.1 * x[2]) + 0.2 * x[0] * x[2];
  }

  private static double error(Predictor fitted, ToDoubleFunction<double[]> simulator) {
    Diagnostics found =
        Validation.against(
                fitted, runs(fitted, 400, 9, x -> new double[] {simulator.applyAsDouble(x)}))
            .outputs()
            .get(0);
    assertThat(found.coverage(3)).isGreaterThan(0.9);
    return found.rmse();
  }

  @Test
  void aPinnedLevelLetsTwelveFineRunsSuffice() {
    Predictor spec = source(FIDELITIES).forAutomaticFit();
    double[][] design = Design.minimumVariance(source(FIDELITIES).emulator(), 12, 1, Progress.NONE);
    assertThat(Stream.of(design)).allMatch(x -> x[2] == 1);

    Predictor fitted =
        new Fit()
            .auto()
            .run(
                spec,
                Runs.of(design, Stream.of(design).mapToDouble(CategoryFitTest::flow).toArray()))
            .emulator();

    assertThat(error(fitted, CategoryFitTest::flow)).isLessThan(0.01);
  }

  /** Each of fourteen materials has a stiffness, which the spec does not give. */
  @Test
  void levelsThatAreAlikeShareTheirRunsAlsoInASavedClass() throws ReflectiveOperationException {
    String levels = IntStream.range(0, 14).mapToObj(k -> "m" + k).toList().toString();
    Source source =
        source(
            "{name: T, package: p, outputs: [{name: f, scale: raw}], inputs: [{name: u, range: [0, 1], kernel: gaussian}, {name: v, range: [0, 1], kernel: gaussian}, {name: material, levels: "
                + levels
                + ", kernel: gaussian}]}");
    ToDoubleFunction<double[]> simulator =
        x -> Math.sin((3 + 2 * Math.sin(7 * x[2])) * x[0] + 4 * x[1]) + Math.sin(7 * x[2]) * x[1];
    Runs runs = runs(source.emulator(), 210, 1, x -> new double[] {simulator.applyAsDouble(x)});

    Predictor fitted = new Fit().auto().run(source.forAutomaticFit(), runs).emulator();

    assertThat(fitted.definition().derivedInputs()).contains("likeness 1 of material");
    assertThat(error(fitted, simulator))
        .isLessThan(0.6 * error(new Fit().run(source.emulator(), runs).emulator(), simulator));
    assertThat(numbers((Predictor) compiled(fitted).getMethod("trained").invoke(null)))
        .isEqualTo(numbers(fitted));
  }
}
