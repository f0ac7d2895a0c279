package dev.selvage.internal.simd;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.Loops.PANEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each twin against the plain formula. The build runs this at every vector width. */
@Tag("paths")
class LoopsTest {
  private final SplittableRandom random = new SplittableRandom(7);

  static Stream<Loops> twins() {
    return Stream.concat(Stream.of(new PortableLoops()), LoopChoice.vector().stream());
  }

  @ParameterizedTest
  @MethodSource("twins")
  void functionsAreWithinTwoUlps(Loops loops) {
    double[] near = random.doubles(32_000, -2, 2).toArray();
    double[] wide = random.doubles(32_000, -707, 709).toArray();
    double[] turns = IntStream.range(0, 3200).mapToDouble(k -> k * k * (Math.PI / 2)).toArray();
    for (double[] arguments : List.of(near, wide)) {
      assertFollows(
          StrictMath::exp,
          arguments,
          values -> loops.apply(Loops.Elementary.EXP, values, 0, values.length));
      double[] decayed = DoubleStream.of(arguments).map(Math::abs).toArray();
      decay(loops, decayed);
      assertFollows(
          StrictMath::expm1,
          arguments,
          values -> loops.apply(Loops.Elementary.EXPM1, values, 0, values.length));
      assertThat(decayed)
          .containsExactly(
              DoubleStream.of(arguments).map(x -> StrictMath.exp(-Math.abs(x))).toArray(),
              within(Math.ulp(1.0)));
      assertFollows(
          StrictMath::log,
          DoubleStream.of(arguments).map(Math::exp).toArray(),
          values -> loops.apply(Loops.Elementary.LOG, values, 0, values.length));
    }
    for (double[] arguments : List.of(near, wide, turns)) {
      assertFollows(
          StrictMath::sin,
          arguments,
          values -> loops.apply(Loops.Elementary.SIN, values, 0, values.length));
      assertFollows(
          StrictMath::cos,
          arguments,
          values -> loops.apply(Loops.Elementary.COS, values, 0, values.length));
    }
  }

  /** Every binade of both signs, the edges of overflow and underflow, and the special values. */
  private double[] wholeRange() {
    DoubleStream binades =
        IntStream.rangeClosed(-1074, 1023)
            .boxed()
            .flatMapToDouble(
                power ->
                    DoubleStream.of(1, random.nextDouble(1, 2), Math.nextDown(2.0))
                        .map(fraction -> Math.scalb(fraction, power)));
    DoubleStream special =
        DoubleStream.of(0, Double.NaN, Double.POSITIVE_INFINITY, Double.MAX_VALUE);
    double[] values =
        Stream.of(binades, random.doubles(20_000, 700, 750), special)
            .flatMapToDouble(part -> part)
            .flatMap(x -> DoubleStream.of(x, -x))
            .toArray();
    return Arrays.copyOf(values, Loops.tilesFor(values.length) * LANES);
  }

  @ParameterizedTest
  @MethodSource("twins")
  void overAllDoublesAFunctionIsRightOrDeclinesARareArgument(Loops loops) {
    double[] arguments = wholeRange();
    List<String> wrong = new ArrayList<>();
    for (Loops.Elementary function : Loops.Elementary.values()) {
      double[] values = arguments.clone();
      loops.apply(function, values, 0, values.length);
      for (int i = 0; i < values.length; i++) {
        double x = arguments[i];
        double expected =
            switch (function) {
              case EXP -> StrictMath.exp(x);
              case SIN -> StrictMath.sin(x);
              case COS -> StrictMath.cos(x);
              case LOG -> StrictMath.log(x);
              case EXPM1 -> StrictMath.expm1(x);
            };
        boolean rare =
            switch (function) {
              case EXP -> false;
              case EXPM1 -> x > 709;
              case SIN, COS -> Math.abs(x) > 1e9;
              case LOG -> x < Double.MIN_NORMAL || Double.isInfinite(x);
            };
        boolean right =
            Double.compare(values[i], expected) == 0
                || (x == 0 && function == Loops.Elementary.EXPM1 && values[i] == 0)
                || (x != 0
                    && Double.isFinite(expected)
                    && Math.abs(values[i] - expected) <= 2 * Math.ulp(expected));
        if (!right && !(rare && Double.isNaN(values[i]))) {
          wrong.add(function + " of " + x + " gave " + values[i]);
        }
      }
    }
    assertThat(wrong).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("twins")
  void aCorrelationDecaysToZeroAtAnyDistance(Loops loops) {
    double[] exponents =
        Arrays.copyOf(new double[] {0, 1e300, Double.POSITIVE_INFINITY, 800}, LANES);
    decay(loops, exponents);
    assertThat(exponents).startsWith(1, 0, 0, 0);
  }

  private static void decay(Loops loops, double[] exponents) {
    Pairs pairs = new Pairs(1);
    int rows = exponents.length / LANES;
    pairs.ofSites(new double[rows], 0, rows, new double[LANES], 0);
    loops.decay(pairs, new Decay(Decay.NONE, 0, 0, 0), exponents, null, null, exponents, 0);
  }

  @ParameterizedTest
  @MethodSource("twins")
  void whatRidesOnAnExponentialIsAppliedInOrder(Loops loops) {
    Pairs pairs = new Pairs(3);
    pairs.ofTiles(random.doubles(3).toArray(), random.doubles(3 * 6 * LANES).toArray(), 1, 5);
    double[] exponent = random.doubles(5 * LANES).toArray();
    double[] polynomial = random.doubles(5 * LANES).toArray();
    double[] factor = random.doubles(5 * LANES).toArray();
    loops.maternTerms(pairs, 0, 1, KernelShape.MATERN32, true, exponent, polynomial);
    double[] matern = new double[6 * LANES];
    double[] gaussian = new double[5 * LANES];

    loops.decay(
        pairs, new Decay(Decay.NONE, -1, 1, 2), exponent, polynomial, factor, matern, LANES);
    loops.decay(pairs, new Decay(0, 1, 2, 1), exponent, null, null, gaussian, 0);

    for (int at = 0; at < pairs.length(); at++) {
      double d = Math.abs(pairs.ofRow(at, 0) - pairs.ofColumn(at, 0));
      assertThat(matern[LANES + at])
          .isCloseTo(
              ((1 + d) * Math.exp(-d) - pairs.ofRow(at, 1) * pairs.ofColumn(at, 2)) * factor[at],
              within(1e-15));
      assertThat(gaussian[at])
          .isCloseTo(Math.exp(-d * d) + pairs.ofRow(at, 2) * pairs.ofColumn(at, 1), within(1e-15));
    }
  }

  @ParameterizedTest
  @MethodSource("twins")
  void rootsOfCloseValuesKeepTheirDigitsAndZeroIsLegal(Loops loops) {
    double[] values = Arrays.copyOf(new double[] {4 + 0x1p-48, 9}, LANES);
    double[] fromZero = Arrays.copyOf(new double[] {9}, LANES);
    loops.rootDifferences(values, 0, 4);
    loops.rootDifferences(fromZero, 0, 0);
    assertThat(values[0] * 0x1p50).isCloseTo(1, within(1e-15));
    assertThat(values).containsSequence(1, -2);
    assertThat(fromZero).startsWith(3, 0);
  }

  private static void assertFollows(
      DoubleUnaryOperator oracle, double[] arguments, Consumer<double[]> loop) {
    double[] values = arguments.clone();
    loop.accept(values);
    assertThat(
            IntStream.range(0, values.length)
                .filter(
                    i ->
                        !(Math.abs(values[i] - oracle.applyAsDouble(arguments[i]))
                            <= 2 * Math.ulp(values[i])))
                .mapToObj(i -> arguments[i]))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("twins")
  void distancesPairEachRowWithEachColumn(Loops loops) {
    Pairs pairs = new Pairs(6);
    pairs.ofSites(random.doubles(6 * 8).toArray(), 3, 5, random.doubles(6 * LANES).toArray(), 0);
    double[] exponent = new double[5 * LANES];
    double[] polynomial = new double[5 * LANES];
    Arrays.fill(polynomial, 1);
    loops.gaussianExponent(pairs, 1, 4, exponent);
    loops.maternTerms(pairs, 4, 6, KernelShape.MATERN52, false, exponent, polynomial);
    loops.addOuter(pairs, 0, 5, -1, polynomial, polynomial);
    for (int at = 0; at < exponent.length; at++) {
      int site = (3 + at / LANES) * 6;
      int lane = at % LANES;
      double[] d =
          IntStream.range(0, 6)
              .mapToDouble(f -> Math.abs(pairs.rows[site + f] - pairs.columns[f * LANES + lane]))
              .toArray();
      assertThat(exponent[at])
          .isCloseTo(d[1] * d[1] + d[2] * d[2] + d[3] * d[3] + d[4] + d[5], within(1e-14));
      double matern = (1 + d[4] + d[4] * d[4] / 3) * (1 + d[5] + d[5] * d[5] / 3);
      assertThat(polynomial[at])
          .isCloseTo(matern - pairs.rows[site] * pairs.columns[5 * LANES + lane], within(1e-14));
    }
  }

  @ParameterizedTest
  @MethodSource("twins")
  void solveMatchesEjml(Loops loops) {
    int rows = 1100;
    DMatrixRMaj lower = new DMatrixRMaj(rows, rows);
    double[][] panels = new double[rows / PANEL][rows * PANEL];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j <= i; j++) {
        lower.set(i, j, i == j ? random.nextDouble(1, 2) : random.nextDouble(-0.02, 0.02));
        panels[i / PANEL][j * PANEL + i % PANEL] = i == j ? 1 / lower.get(i, j) : lower.get(i, j);
      }
    }
    for (int count : new int[] {1, 5}) {
      double[][] tiles =
          Stream.generate(() -> random.doubles((long) rows * LANES).toArray())
              .limit(count)
              .toArray(double[][]::new);
      double[] expected = tiles[count - 1].clone();
      TriangularSolver_DDRM.solveL(lower.data, expected, rows, LANES);
      loops.solve(panels, rows, tiles, count);
      assertThat(tiles[count - 1]).containsExactly(expected, within(1e-13));

      double[] sums = new double[LANES];
      loops.sumSquares(expected, rows, sums);
      assertThat(sums[9])
          .isCloseTo(
              IntStream.range(0, rows).mapToDouble(i -> Math.pow(expected[i * LANES + 9], 2)).sum(),
              within(1e-11));
    }
  }

  @ParameterizedTest
  @MethodSource("twins")
  void distanceSlopesAreThoseOfEachKernelsLogarithm(Loops loops) {
    Pairs pairs = new Pairs(1);
    Pairs tangents = new Pairs(1);
    double[] columns = random.doubles(LANES, -2, 2).toArray();
    pairs.ofSites(new double[] {0.3, columns[1], -1}, 0, 3, columns, 0);
    tangents.ofSites(random.doubles(3).toArray(), 0, 3, random.doubles(LANES).toArray(), 0);
    double[] weights = random.doubles(3 * LANES, -1, 1).toArray();

    for (KernelShape shape : KernelShape.values()) {
      double[] expected = new double[LANES];
      for (int pair = 0; pair < weights.length; pair++) {
        double d = pairs.ofColumn(pair, 0) - pairs.ofRow(pair, 0);
        expected[pair % LANES] +=
            weights[pair]
                * slopeOfLogarithm(shape, d)
                * (tangents.ofColumn(pair, 0) - tangents.ofRow(pair, 0));
      }
      double[] sums = new double[LANES];
      loops.distanceSlopes(pairs, tangents, 0, 1, shape, weights, sums);
      assertThat(sums).as("%s", shape).containsExactly(expected, within(1e-8));
    }
  }

  @ParameterizedTest
  @MethodSource("twins")
  void slopesByOneSideAreSummedDownTheColumnsWhicheverSideIsShared(Loops loops) {
    double[] sites = random.doubles(3 * 5, -2, 2).toArray();
    double[] tiles = random.doubles(3 * 5 * LANES, -2, 2).toArray();
    double[] weights = random.doubles(5 * LANES, -1, 1).toArray();
    Pairs ofSites = new Pairs(3);
    Pairs ofTiles = new Pairs(3);
    ofSites.ofSites(sites, 0, 5, tiles, 2);
    ofTiles.ofTiles(sites, tiles, 0, 5);
    for (Pairs pairs : List.of(ofSites, ofTiles)) {
      for (KernelShape shape : KernelShape.values()) {
        double[] expected = new double[5 * LANES];
        for (int pair = 0; pair < weights.length; pair++) {
          for (int field = 0; field < 3; field++) {
            double d = pairs.ofColumn(pair, field) - pairs.ofRow(pair, field);
            expected[field * LANES + pair % LANES] += weights[pair] * slopeOfLogarithm(shape, d);
          }
          expected[3 * LANES + pair % LANES] -= weights[pair] * pairs.ofRow(pair, 1);
          expected[4 * LANES + pair % LANES] += weights[pair] * pairs.ofColumn(pair, 2);
        }
        double[] sums = new double[5 * LANES];
        loops.coordinateSlopes(pairs, 0, 3, shape, weights, sums);
        loops.featureSlopes(pairs, 1, true, -1, weights, sums, 3 * LANES);
        loops.featureSlopes(pairs, 2, false, 1, weights, sums, 4 * LANES);
        assertThat(sums).as("%s", shape).containsExactly(expected, within(1e-7));
      }
    }
  }

  private static double slopeOfLogarithm(KernelShape shape, double d) {
    return Math.log(
            shape.correlation((d - 1e-6) / shape.rate) / shape.correlation((d + 1e-6) / shape.rate))
        / 2e-6;
  }
}
