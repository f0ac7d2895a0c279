package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.support.Notes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FailedRunsTest {
  private static final Predictor SPACE =
      Models.of(
          "{name: S, inputs: [{name: a, range: [0, 1], theta: 0.7}, {name: b, range: [0, 1], theta: 0.7}, {name: c, range: [0, 1], theta: 2}, {name: d, range: [0, 1], theta: 2}]}");

  private static Predictor trained(int count, long seed, Predicate<double[]> fails) {
    Map<Boolean, List<double[]>> points =
        Stream.of(Models.points(SPACE, count, seed)).collect(Collectors.partitioningBy(fails));
    return SPACE.train(
        Models.runs(points.get(false).toArray(double[][]::new), x -> x[0] * x[1])
            .withFailures(points.get(true).toArray(double[][]::new)));
  }

  static Stream<Arguments> regions() {
    return Stream.of(
        region("a corner", x -> x[0] + x[1] > 1.3),
        region("one input's end", x -> x[2] < 0.25),
        region("both ends", x -> Math.abs(x[0] - 0.5) > 0.35),
        region("a disc", x -> Math.hypot(x[0] - 0.5, x[1] - 0.5) < 0.3));
  }

  private static Arguments region(String name, Predicate<double[]> fails) {
    return Arguments.of(name, fails);
  }

  /** A quarter of random points fail, or more. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("regions")
  void everyKindOfDesignKeepsAwayFromWhereRunsFailed(String name, Predicate<double[]> fails) {
    List<double[][]> designs = new ArrayList<>();
    for (int seed = 1; seed <= 2; seed++) {
      Predictor emulator = trained(80, seed, fails);
      designs.add(Design.minimumVariance(emulator, 15, seed, Progress.NONE));
      designs.add(
          Design.minimumVariance(emulator, 15, Models.points(SPACE, 500, 7), seed, Progress.NONE));
      designs.add(Design.maximin(emulator, 15, seed, Progress.NONE));
    }
    assertThat(designs)
        .allMatch(design -> Stream.of(design).map(Arrays::toString).distinct().count() == 15);
    assertThat(designs.stream().flatMap(Stream::of).filter(fails).count()).isLessThanOrEqualTo(7);
  }

  @Test
  void failuresThatStrikeAnywhereCloseNoRegion() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] design =
        Design.maximin(trained(80, 1, x -> random.nextDouble() < 0.3), 20, 1, Progress.NONE);

    for (int input = 0; input < 4; input++) {
      int own = input;
      assertThat(Stream.of(design).map(x -> (int) (20 * x[own]))).doesNotHaveDuplicates();
    }
  }

  @Test
  void aLoneFailureIsNotAskedForAgain() {
    Predictor emulator = trained(20, 1, x -> false);
    double[][] first = Design.minimumVariance(emulator, 1, 1, Progress.NONE);
    double[][] again =
        Design.minimumVariance(
            emulator.train(Models.runs(new double[0][], x -> 0).withFailures(first)),
            1,
            1,
            Progress.NONE);

    assertThat(MathArrays.distance(first[0], again[0])).isGreaterThan(0.2);
  }

  @Test
  void failuresOutliveFittingAndSavingUntilARunSucceedsThere(@TempDir Path folder)
      throws IOException {
    Predictor emulator = trained(30, 1, x -> x[0] > 0.8);
    double[][] failures = emulator.training().runs().failures();
    SavedModel.save(
        new Fit()
            .run(emulator, Models.runs(new double[][] {failures[0]}, x -> x[0] * x[1]))
            .emulator(),
        folder.resolve("m.json"));

    assertThat(
            SavedModel.read(folder.resolve("m.json")).loadInto(SPACE).training().runs().failures())
        .isDeepEqualTo(Arrays.copyOfRange(failures, 1, failures.length));
    assertThat(folder.resolve("m.json")).content().contains("\"version\": 3");
    assertThatThrownBy(
            () -> SPACE.train(emulator.training().runs().withFailures(new double[][] {{1}})))
        .hasMessageContaining("a failed run");
  }

  private static List<String> warnings(ToDoubleFunction<double[]> simulator, double... codes) {
    double[][] points = Models.points(SPACE, 30, 1);
    double[] results = Stream.of(points).mapToDouble(simulator).toArray();
    System.arraycopy(codes, 0, results, 7, codes.length);
    return new Fit()
        .holdTheta().run(SPACE, Runs.of(points, results)).notes().stream()
            .filter(Notes::isWarning)
            .toList();
  }

  @Test
  void aFitNamesResultsThatAreWildlyOutOfLine() {
    assertThat(warnings(x -> x[0], -9999, -9999))
        .singleElement()
        .asString()
        .contains("-9999 at runs[7], -9999 at runs[8];");
    assertThat(warnings(x -> x[0], -50, 1e20))
        .singleElement()
        .asString()
        .contains("runs[7]", "runs[8]");
    assertThat(warnings(x -> 2e4 + 2e5 * x[0], -9999))
        .singleElement()
        .asString()
        .contains("runs[7]");
  }

  @Test
  void resultsThatSpanDecadesOrStepAreNotOutOfLine() {
    assertThat(warnings(x -> Math.exp(40 * x[0] * x[1]))).isEmpty();
    assertThat(warnings(x -> x[0] > 0.9 ? 1 : 0)).isEmpty();
    assertThat(warnings(x -> (x[0] > 0.5 ? 100 : 0) + x[1])).isEmpty();
  }
}
