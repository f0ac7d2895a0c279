package dev.selvage.analysis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Predictor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.UniformRealDistribution;
import org.hipparchus.special.Gamma;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Regions whose volume is known. The mean of an emulator with next to no variance gives the
 * implausibility.
 */
class RegionTest {
  private static final int POINTS = 250;

  /** Run again with -Dselvage.seed=N to try every shape on another seed. */
  private static final long SEED = Long.getLong("selvage.seed", 1);

  private static Implausibility test(int inputs, String implausibility) {
    return Implausibility.of(observation(inputs, implausibility));
  }

  private static Observation observation(int inputs, String implausibility) {
    String axes =
        IntStream.range(0, inputs)
            .mapToObj(i -> "{name: x" + i + ", range: [0, 1]}")
            .collect(joining(", "));
    return new Observation(
        Models.of(
            "{name: T, inputs: [%s], prior: {mean: '%s', variance: 1e-30}}"
                .formatted(axes, implausibility)),
        "f",
        0,
        1,
        0);
  }

  private static String distance(int inputs, double centre) {
    return IntStream.range(0, inputs)
        .mapToObj(i -> "(x" + i + " - " + centre + ")^2")
        .collect(joining(" + ", "sqrt(", ")"));
  }

  private static double radius(int inputs, double volume) {
    return Math.exp((Math.log(volume) + Gamma.logGamma(inputs / 2.0 + 1)) / inputs)
        / Math.sqrt(Math.PI);
  }

  private static Region found(Implausibility test, int count, double volume) {
    Region region = Region.find(test, count, SEED, 2, Progress.NONE);
    assertThat(Arrays.stream(region.points()).map(Arrays::toString))
        .hasSize(count)
        .doesNotHaveDuplicates();
    assertThat(Arrays.stream(test.at(region.points()))).allMatch(value -> value <= 3);
    assertThat(region.volume()).isCloseTo(volume, within(3 * region.standardError()));
    assertThat(region.standardError()).isLessThan(0.25 * volume);
    return region;
  }

  private static void assertEven(Region region, ToDoubleFunction<double[]> uniform) {
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovTest(
                    new UniformRealDistribution(0, 1),
                    Arrays.stream(region.points()).mapToDouble(uniform).toArray()))
        .isGreaterThan(0.001);
  }

  private static double length(double[] x, int inputs, double centre) {
    return Math.sqrt(
        Arrays.stream(x, 0, inputs).map(value -> (value - centre) * (value - centre)).sum());
  }

  @ParameterizedTest
  @CsvSource({"2, 2, 1e-3", "2, 2, 1e-12", "10, 10, 1e-9", "3, 38, 1e-9", "38, 38, 1e-19"})
  void aBallIsFilledEvenly(int active, int inputs, double volume) {
    double radius = radius(active, volume);
    Region region =
        found(test(inputs, "3*" + distance(active, 0.5) + "/" + radius), POINTS, volume);
    assertEven(region, x -> Math.pow(length(x, active, 0.5) / radius, active));
    assertEven(
        region,
        x ->
            active < inputs
                ? x[inputs - 1]
                : 0.5 + Math.atan2(x[0] - 0.5, x[1] - 0.5) / (2 * Math.PI));
  }

  @ParameterizedTest
  @CsvSource({"2, 1e-9", "10, 1e-12"})
  void twoBallsOfUnequalSizeEachGetTheirShare(int inputs, double volume) {
    String formula =
        "3*min(%s/%s, %s/%s)"
            .formatted(
                distance(inputs, 0.2),
                radius(inputs, 0.8 * volume),
                distance(inputs, 0.8),
                radius(inputs, 0.2 * volume));
    Region region = found(test(inputs, formula), 1000, volume);
    assertThat(Arrays.stream(region.points()).filter(x -> x[0] > 0.5).count() / 1000.0)
        .isCloseTo(0.2, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"2, 1e-12", "8, 1e-9"})
  void aThinShellIsCoveredAllRound(int inputs, double volume) {
    double inside = Math.pow(0.4 / radius(inputs, 1), inputs);
    Region region =
        found(
            test(
                inputs,
                "3*(" + distance(inputs, 0.5) + " - 0.4)/" + volume * 0.4 / (2 * inputs * inside)),
            POINTS,
            volume);
    assertEven(region, x -> 0.5 + Math.atan2(x[0] - 0.5, x[1] - 0.5) / (2 * Math.PI));
  }

  @ParameterizedTest
  @CsvSource({"3, 1e-6", "38, 1e-12"})
  void aCornerIsFilledEvenly(int inputs, double volume) {
    double side = Math.pow(volume, 1.0 / inputs);
    String largest =
        IntStream.range(0, inputs)
            .mapToObj(i -> "x" + i)
            .reduce((a, b) -> "max(" + a + ", " + b + ")")
            .orElseThrow();
    assertEven(found(test(inputs, "3*" + largest + "/" + side), POINTS, volume), x -> x[1] / side);
  }

  private static String steepAndGentle(int inputs, int steepness, double radius) {
    return "max(0, 3 + 10*min(%1$d*(%2$s - %4$s), %3$s - %4$s))"
        .formatted(steepness, distance(inputs, 0.25), distance(inputs, 0.75), radius);
  }

  private static void assertHalved(Region region) {
    assertThat(Arrays.stream(region.points()).mapToInt(x -> x[0] < 0.5 ? 1 : 0).average().orElse(0))
        .isCloseTo(0.5, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"10, 10, 4", "18, 38, 3"})
  void aSteepComponentThatThePopulationsLoseIsFoundAndGetsItsShare(
      int active, int inputs, int steepness) {
    assertHalved(
        found(
            test(inputs, steepAndGentle(active, steepness, radius(active, 5e-13))), POINTS, 1e-12));
  }

  @Test
  void aSteepComponentIsFoundAlongAValleyThatAnotherWaveLeaves() {
    Implausibility waves =
        test(10, "3e3*(x0 - x1)").and(test(10, steepAndGentle(10, 3, radius(9, 1e-9))));
    assertHalved(found(waves, POINTS, 2 * 1e-9 * Math.sqrt(2) * 1e-3));
  }

  @Test
  void aSteepComponentIsFoundWhereTheRankForgivesAnObservation() {
    Observation steep = observation(10, steepAndGentle(10, 4, radius(10, 5e-13)));
    Observation hopeless = observation(10, "1000*(2 - x0)");
    assertHalved(found(Implausibility.of(steep, hopeless).withRank(2), POINTS, 1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e5})
  void aSlopeToTheEndOfARangeWhereThereIsNoValueIsNoError(double start) {
    Predictor emulator =
        Models.of(
            "{name: T, inputs: [{name: u, range: [%1$s, %1$s + 1]}, {name: v, range: [0, 1]}], prior: {mean: 'min(3e3*abs(u - %1$s - 0.9), 9 + 1e3*(u - %1$s) + 0.001*log(u - %1$s))', variance: 1e-30}}"
                .formatted(start));
    found(Implausibility.of(new Observation(emulator, "f", 0, 1, 0)), POINTS, 2e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 12})
  void inputsThatDoNotMatterHideNoComponent(int inputs) {
    String disc = "max(0, 3 + 3e11*(hypot(x0 - 0.3, x1 - 0.7) - " + radius(2, 8e-11) + "))";
    Region region = found(test(inputs, "min(3e11*abs(x0 - x1), " + disc + ")"), POINTS, 1e-10);
    assertThat(
            Arrays.stream(region.points()).filter(x -> x[1] - x[0] > 0.1).count() / (double) POINTS)
        .isCloseTo(0.8, within(0.1));
  }

  @Test
  void aWellThatMostPopulationsPassByIsMeasuredClosely() {
    found(test(2, "min(4 + x0, 2.997 + 300*" + distance(2, 0.7) + ")"), POINTS, Math.PI * 1e-10);
  }

  @Test
  void aComponentThatIsSeenButCannotBeMeasuredIsOwnedUpTo() {
    String ring = "3e7*abs(" + distance(2, 0.7) + " - 0.1)";
    Implausibility test = test(2, "min(3e4*" + distance(2, 0.2) + ", " + ring + ")");
    assertThat(Region.find(test, POINTS, 1, 2, Progress.NONE).summary())
        .containsAnyOf("roughly", "may be a very thin component");
  }

  @Test
  void aSpeckIsLeftOutWithAWordAndAPlainRegionGetsNone() {
    String ball = distance(2, 0.25) + " - " + radius(2, 1e-4);
    String speck = "4*(" + distance(2, 0.75) + " - " + radius(2, 1e-12) + ")";
    assertThat(found(test(2, "3 + min(" + ball + ", " + speck + ")"), POINTS, 1e-4).summary())
        .contains("95% confidence", "specks");
    assertThat(found(test(2, "3 + " + ball), POINTS, 1e-4).summary()).doesNotContain("specks");
  }

  @Test
  void aSpeckOfTheFirstWaveThatTheSecondKeepsIsFound() {
    String balls =
        "3*min(" + distance(4, 0.3) + "/%s, " + distance(4, 0.8) + "/" + radius(4, 1e-8) + ")";
    found(
        test(4, balls.formatted(radius(4, 1e-2))).and(test(4, balls.formatted(radius(4, 1e-8)))),
        POINTS,
        2e-8);
  }

  @Test
  void withATrainedEmulatorsVarianceTheVolumeIsThatOfRandomPointsOnEachSeed() {
    Predictor trained = Models.TOY.train(Models.toyRuns(Models.points(Models.TOY, 12, 3)));
    Implausibility test = Implausibility.of(new Observation(trained, "f", 4.4, 1e-4, 0));
    double[][] points = Models.points(trained, 1_000_000, 2);
    double[] measures = test.at(points);
    double[][] hits =
        IntStream.range(0, points.length)
            .filter(k -> measures[k] <= 3)
            .mapToObj(k -> points[k])
            .toArray(double[][]::new);
    double volume = hits.length / 1e6;
    double right = Arrays.stream(hits).filter(x -> x[0] > 0).count() / (double) hits.length;

    assertThat(volume).isBetween(1e-3, 0.1);
    for (long seed = SEED; seed < SEED + 4; seed++) {
      Region region = Region.find(test, POINTS, seed, 2, Progress.NONE);
      assertThat(region.volume())
          .isCloseTo(
              volume,
              within(3.5 * Math.hypot(region.standardError(), Math.sqrt(hits.length) / 1e6)));
      assertThat(Arrays.stream(region.points()).filter(x -> x[0] > 0).count() / (double) POINTS)
          .isCloseTo(right, within(0.12));
    }
  }

  @Test
  void theStandardErrorDescribesTheErrorsOverSeeds() {
    Implausibility test = test(3, "3*" + distance(3, 0.5) + "/" + radius(3, 1e-5));
    double meanSquare =
        LongStream.range(SEED, SEED + 12)
            .mapToObj(seed -> Region.find(test, POINTS, seed, 2, Progress.NONE))
            .mapToDouble(region -> Math.pow((region.volume() - 1e-5) / region.standardError(), 2))
            .average()
            .orElseThrow();

    assertThat(meanSquare).isBetween(0.2, 2.5);
  }

  @Test
  void plateausAreHalvedByLot() {
    found(
        test(2, "4*floor(max(0, 1 + log10(" + distance(2, 0.5) + "/" + radius(2, 1e-8) + ")))"),
        1000,
        1e-8);
  }

  @Test
  void wavesAreTakenInTurnAndTheirRegionsIntersect() {
    Implausibility waves =
        test(2, "3e3*(x0 - 0.3)").and(test(3, "3e2*(x1 - x2)")).and(test(1, "3e5*(x0 - 0.3005)"));
    found(waves, POINTS, 2e-5 * (1 - 0.99 * 0.99));
  }

  @Test
  void theThreadsChangeNothingAndTheSeedDoes() {
    Implausibility test = test(5, steepAndGentle(5, 6, 0.01));
    double[][] one = Region.find(test, 600, 5, 1, Progress.NONE).points();
    assertThat(Region.find(test, 600, 5, 3, Progress.NONE).points()).isDeepEqualTo(one);
    assertThat(Region.find(test, 600, 6, 3, Progress.NONE).points()[0]).isNotEqualTo(one[0]);
  }

  @Test
  void anEmptyRegionSaysHowNearItCameAndWhatConflicts(@TempDir Path folder) throws IOException {
    Predictor emulator =
        Models.of(
            "{name: T, outputs: [a, b, c], inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}], prior: {mean: {a: u, b: u, c: v}, variance: [[1e-30, 0, 0], [0, 1e-30, 0], [0, 0, 1e-30]]}}");
    Observation[] observations = {
      new Observation(emulator, "a", 0.2, 1e-4, 0),
      new Observation(emulator, "b", 0.6, 1e-4, 0),
      new Observation(emulator, "c", 0.5, 1e-4, 0)
    };
    for (Implausibility test :
        List.of(
            Implausibility.of(observations),
            Stream.of(observations)
                .map(Implausibility::of)
                .reduce(Implausibility::and)
                .orElseThrow())) {
      Region region = Region.find(test, 10, 1, 2, Progress.NONE);
      assertThat(region.points()).isEmpty();
      assertThat(region.leastImplausible()[0]).isCloseTo(0.4, within(1e-3));
      assertThat(region.conflicts()).containsExactly("a", "b");
      assertThat(region.summary())
          .containsPattern("reached is 20(\\.0\\d)?,")
          .contains("a is predicted too high, and b is predicted too low");
      region.writeReport(folder.resolve("empty.html"));
      assertThat(Jsoup.parse(folder.resolve("empty.html")).select("figcaption").eachText())
          .containsExactly("Least implausibility");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"7", "3.0001 + x0^2", "3 + 1/(1 + x0) + floor(4*x1)"})
  void aFloorAboveTheCutOffEndsTheSearch(String implausibility) {
    assertThat(Region.find(test(2, implausibility), 10, 1, 2, Progress.NONE).volume()).isZero();
  }

  @Test
  void aWellInAPlainIsFoundByItsFaintSlope() {
    found(
        test(3, "10 - 10*exp(-(" + distance(3, 0.3) + "/0.01)^2)"),
        1000,
        4 * Math.PI / 3 * Math.pow(1e-4 * -Math.log(0.7), 1.5));
  }

  @Test
  void anInterruptedSearchGivesUp() {
    Implausibility test = Implausibility.of(new Observation(Models.TOY, "f", 9, 0, 0));
    Thread caller = Thread.currentThread();
    try {
      assertThatThrownBy(() -> Region.find(test, 2000, 1, 2, fraction -> caller.interrupt()))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
