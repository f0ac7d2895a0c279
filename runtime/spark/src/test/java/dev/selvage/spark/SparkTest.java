package dev.selvage.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.analysis.Candidates;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Observation;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.Quantiles;
import dev.selvage.analysis.Screening;
import dev.selvage.engine.Emulators;
import dev.selvage.examples.BoreholeEmulator;
import dev.selvage.examples.GrowthEmulator;
import dev.selvage.examples.ToyEmulator;
import dev.selvage.examples.ToyLine;
import dev.selvage.examples.ToyLineEmulator;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparkTest {
  private static final String CASE_SENSITIVE = "spark.sql.caseSensitive";

  private static SparkSession spark;
  private static Emulator trained;
  private static SparkEmulator shared;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.artifact.isolation.enabled", false)
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .getOrCreate();
    Emulator toy = new ToyEmulator();
    double[][] inputs = new Candidates(toy.definition(), 5).range(0, 40);
    trained =
        toy.withHyperparameters(
                toy.hyperparameters()
                    .withTheta(2, 0.6, 3)
                    .withMean(0.2)
                    .withVariance(1.5)
                    .withNugget(1e-6))
            .train(inputs, Arrays.stream(inputs).mapToDouble(ToyLine::simulate).toArray());
    shared = SparkEmulator.broadcast(spark, trained, ToyEmulator::new);
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @AfterEach
  void ignoreCaseAgain() {
    spark.conf().unset(CASE_SENSITIVE);
  }

  @Test
  void columnsAreFoundByNameAndMissingInputsGiveNulls() {
    List<Row> given =
        new ArrayList<>(
            List.of(
                RowFactory.create("null", null, 0.1f, 1.0),
                RowFactory.create("nan", 1, 0.1f, Double.NaN)));
    IntStream.range(0, 5000)
        .forEach(i -> given.add(RowFactory.create("row", i % 5, 0.25f, i / 1000.0)));
    Dataset<Row> points =
        spark.createDataFrame(given, StructType.fromDDL("id string, x3 int, x2 float, x1 double"));
    Dataset<Row> predicted = shared.predict(shared.predict(points));
    assertThat(predicted.columns()).containsExactly("id", "x3", "x2", "x1", "f_mean", "f_variance");
    List<Row> rows = predicted.collectAsList();
    assertThat(rows).hasSize(5002);
    assertThat(rows.subList(0, 2)).allMatch(row -> row.isNullAt(4) && row.isNullAt(5));
    for (Row row : rows.subList(2, rows.size())) {
      double[] x = {row.getDouble(3), 0.25, row.getInt(1)};
      assertThat(row.getDouble(4)).isCloseTo(trained.mean(x), within(1e-11));
      assertThat(row.getDouble(5)).isCloseTo(trained.variance(x), within(1e-11));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GRID", "NEIGHBOURS"})
  void aRouteTravelsWithItsModel(Route route) {
    Emulator toy = new ToyEmulator();
    double[][] series = new Candidates(toy.definition(), 5).range(0, 300);
    for (int row = 0; row < series.length; row++) {
      series[row] = new double[] {1 + row % 5, series[row - row % 5][1], series[row - row % 5][2]};
    }
    Emulator routed =
        toy.withHyperparameters(toy.hyperparameters().withNugget(0.01).withRoute(route))
            .train(series, Arrays.stream(series).mapToDouble(ToyLine::simulate).toArray());
    assertThat(routed.training().notes()).isEmpty();
    Row row =
        SparkEmulator.broadcast(spark, routed, ToyEmulator::new)
            .predict(spark.sql("select 1.5D x1, 0.25D x2, 2D x3"))
            .first();
    assertThat(row.getDouble(3)).isCloseTo(routed.mean(new double[] {1.5, 0.25, 2}), within(1e-11));
  }

  @Test
  void aMovingPinTravelsWithItsModel() {
    Emulator borehole =
        new BoreholeEmulator()
            .train(
                new double[][] {{0.1, 1e4, 9e4, 1050, 90, 760, 1400, 11_000}}, new double[] {71});
    Dataset<Row> points =
        spark.sql(
            "select 0.1D rw, 1e4 r, 9e4 Tu, explode(array(760D, 1050D)) Hu, 90 Tl, 760 Hl, 1400 L, 11000 Kw");
    List<Row> rows =
        SparkEmulator.broadcast(spark, borehole, BoreholeEmulator::new)
            .predict(points)
            .collectAsList();
    assertThat(rows.stream().mapToDouble(row -> row.getDouble(8)).toArray())
        .containsExactly(new double[] {0, 71}, within(1e-9));
  }

  @Test
  void aMissingOrTextColumnAndAWrongConstructorAreNamed() {
    assertThatThrownBy(() -> shared.predict(spark.sql("select 1 as x1, 2 as x2")))
        .hasMessageContaining("0 columns named x3");
    assertThatThrownBy(() -> shared.predict(spark.sql("select 1 as x1, 2 as x2, '3' as x3")))
        .hasMessageContaining("x3 has type string");
    assertThatThrownBy(() -> SparkEmulator.broadcast(spark, trained, ToyLineEmulator::new))
        .hasMessageContaining("ToyLineEmulator");
  }

  @Test
  void aColumnThatDiffersFromAPredictionInCaseIsNeverDropped() {
    Dataset<Row> points = spark.sql("select 0 as x1, 0.5 as x2, 0 as x3, 'mine' as F_MEAN");
    assertThatThrownBy(() -> shared.predict(points))
        .isInstanceOf(EmulatorException.class)
        .hasMessageContainingAll("column F_MEAN and the prediction f_mean", CASE_SENSITIVE);
    spark.conf().set(CASE_SENSITIVE, true);
    Row row = shared.predict(shared.predict(points)).select("F_MEAN", "f_mean").first();
    assertThat(row.getString(0)).isEqualTo("mine");
    assertThat(row.getDouble(1)).isCloseTo(1, within(1e-12));
  }

  @Test
  void dotsAndBackticksArePartOfAName() {
    Dataset<Row> points =
        spark.sql(
            "select 0 as x1, 0.5 as x2, 0 as x3, 7 as `a.f_mean`, 8 as ```f_mean```, 9 as f_mean");
    Dataset<Row> predicted = shared.predict(points);
    assertThat(predicted.columns())
        .containsExactly("x1", "x2", "x3", "a.f_mean", "`f_mean`", "f_mean", "f_variance");
    assertThat(predicted.first().getInt(3)).isEqualTo(7);
    assertThat(predicted.first().getInt(4)).isEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource({
    "implausibility, true, the input implausibility and the result's implausibility would be two",
    "candidate_index, true, the result's candidate_index and the input candidate_index would be two",
    "Implausibility, false, the input Implausibility and the result's implausibility differ only",
    "CANDIDATE_INDEX, false, and the input CANDIDATE_INDEX differ only",
    "X1, false, the input x1 and the input X1 differ only"
  })
  void survivorsWithAmbiguousColumnsAreRefused(String input, boolean caseSensitive, String words) {
    spark.conf().set(CASE_SENSITIVE, caseSensitive);
    Predictor renamed =
        answering(
            Predictor.class,
            trained,
            Map.of("definition", named(List.of("x1", "x2", input), List.of("f"))));
    Recipe<Implausibility> test = () -> Implausibility.of(new Observation(renamed, "f", 1, 1, 0));
    assertThatThrownBy(() -> SparkScreening.screen(spark, test, 10, 1, 1))
        .hasMessageContainingAll(words, "rename");
  }

  @Test
  void predictionsClashNeitherWithEachOtherNorWithAnInput() {
    String[] table = {"x"};
    Definition twins = named(List.of("x"), List.of("a.b", "A.b"));
    assertThatThrownBy(() -> new ResultColumns(spark).ofPredictions(twins, Quantiles.of(), table))
        .hasMessageContaining("a.b_mean and the prediction A.b_mean differ only in case");
    spark.conf().set(CASE_SENSITIVE, true);
    assertThat(new ResultColumns(spark).ofPredictions(twins, Quantiles.of(), table))
        .containsExactly("a.b_mean", "a.b_variance", "A.b_mean", "A.b_variance");
    Definition shadowed = named(List.of("f_mean"), List.of("f"));
    assertThatThrownBy(
            () -> new ResultColumns(spark).ofPredictions(shadowed, Quantiles.of(), table))
        .hasMessageContaining("the input f_mean and the prediction f_mean");
  }

  /** Returns the toy's definition under other names, since no generator is at hand here. */
  private static Definition named(List<String> inputs, List<String> outputs) {
    Definition toy = trained.definition();
    return answering(
        Definition.class,
        toy,
        Map.of(
            "inputs", renamed(Definition.Input.class, toy.inputs().get(0), inputs),
            "outputs", renamed(Definition.Output.class, toy.outputs().get(0), outputs)));
  }

  private static <T> List<T> renamed(Class<T> type, T original, List<String> names) {
    return names.stream().map(name -> answering(type, original, Map.of("name", name))).toList();
  }

  private static <T> T answering(Class<T> type, T original, Map<String, Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                answers.containsKey(method.getName())
                    ? answers.get(method.getName())
                    : method.invoke(original, arguments)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 40})
  void theSurvivorsAreThoseOfOneMachineForAnyPartitions(int partitions) {
    List<Row> expected = new ArrayList<>();
    new Screening(Implausibility.of(new Observation(trained, "f", 1.9, 0.001, 0)), 50_000, 7)
        .run(
            2,
            s ->
                expected.add(
                    RowFactory.create(
                        s.index(), s.point()[0], s.point()[1], s.point()[2], s.implausibility())),
            Progress.NONE);
    Dataset<Row> points = spark.sql("select 0 as x1, 0.5 as x2, 0 as x3");
    SparkEmulator emulator = SparkEmulator.broadcast(spark, trained, ToyEmulator::new);
    Dataset<Row> predicted = emulator.predict(points);
    Recipe<Implausibility> test =
        () -> Implausibility.of(new Observation(emulator.get(), "f", 1.9, 0.001, 0));
    Dataset<Row> survivors = SparkScreening.screen(spark, test, 50_000, 7, partitions);
    assertThat(predicted.first().getDouble(3)).isCloseTo(1, within(1e-12));
    assertThat(expected).hasSizeBetween(1000, 49_000);
    assertThat(survivors.collectAsList()).isEqualTo(expected);
  }

  @Test
  void aWarpedModelOnTheLogScaleTravelsWhole() {
    Emulator growth = new GrowthEmulator();
    Emulator model =
        growth
            .withHyperparameters(growth.hyperparameters().withWarp(0.4, -0.7).withRoughness(0.01))
            .train(new double[][] {{0.5, 1}, {1.5, 2}}, new double[] {1.6, 20});
    double[] x = {1, 1.5};

    Row row =
        SparkEmulator.broadcast(spark, model, GrowthEmulator::new)
            .predict(spark.sql("select 1.0d as rate, 1.5d as time"))
            .first();

    assertThat(new double[] {row.getDouble(2), row.getDouble(3)})
        .containsExactly(new double[] {model.mean(x), model.variance(x)}, within(1e-11));
  }

  @Test
  void quantilesAndObservedSettingsGiveWhatTheyDoOnOneMachine() {
    double[] x = {1, 0.3, 2};
    Row row =
        shared
            .predict(
                spark.createDataFrame(
                    List.of(RowFactory.create(x[0], x[1], x[2])),
                    StructType.fromDDL("x1 double, x2 double, x3 double")),
                Quantiles.of(0.975))
            .first();
    assertThat(row.<Double>getAs("f_q0.975"))
        .isCloseTo(
            trained.mean(x) + 1.959963984540054 * Math.sqrt(trained.variance(x)), within(1e-9));

    SparkEmulator emulator = shared;
    Recipe<Implausibility> test =
        () ->
            Implausibility.of(Observation.between(emulator.get(), "f", 1.5, 2, 0, 0).at("x2", 0.1))
                .withNoise(true);
    Dataset<Row> survivors = SparkScreening.screen(spark, test, 5000, 1, 2);
    long expected =
        Stream.of(new Candidates(test.make().definition(), 1).range(0, 5000))
            .map(point -> new double[] {point[0], 0.1, point[1]})
            .filter(
                at ->
                    Math.abs(trained.mean(at) - 1.75) - 0.25
                        <= 3 * Math.sqrt(trained.variance(at) + 1.5e-6))
            .count();
    assertThat(survivors.columns())
        .containsExactly("candidate_index", "x1", "x3", "implausibility");
    assertThat(survivors.count()).isEqualTo(expected).isBetween(100L, 4900L);
  }

  @Test
  void aCategoryIsAColumnOfItsLevelsNames() {
    String spec =
        "{name: S, inputs: [{name: x, range: [0, 1]}, {name: soil, levels: [clay, sand]}], prior: {mean: x + 10*soil, variance: 1e-6}}";
    SparkEmulator emulator =
        SparkEmulator.broadcast(spark, Emulators.parse(spec), () -> Emulators.parse(spec));
    Dataset<Row> survivors =
        SparkScreening.screen(
            spark,
            () -> Implausibility.of(new Observation(emulator.get(), "f", 10.5, 0.01, 0)),
            100,
            1,
            1);

    assertThat(emulator.predict(survivors).collectAsList())
        .isNotEmpty()
        .allSatisfy(
            row -> {
              assertThat(row.getString(2)).isEqualTo("sand");
              assertThat(row.getDouble(4)).isCloseTo(10 + row.getDouble(1), within(1e-12));
            });
  }

  @Test
  void anEmulatorMadeAtRunTimeTravelsIfItsSpecIsTheConstructors() {
    String spec = "{name: S, inputs: [{name: x, range: [0, 1]}], prior: {mean: 2*x}}";
    Predictor emulator =
        Emulators.parse(spec).train(Runs.of(new double[][] {{0.5}}, new double[] {7}));
    Dataset<Row> points =
        spark.createDataFrame(List.of(RowFactory.create(0.5)), StructType.fromDDL("x double"));

    assertThat(
            SparkEmulator.broadcast(spark, emulator, () -> Emulators.parse(spec))
                .predict(points)
                .first()
                .getDouble(1))
        .isCloseTo(7, within(1e-12));
    assertThatThrownBy(
            () ->
                SparkEmulator.broadcast(
                    spark, emulator, () -> Emulators.parse(spec.replace("2*x", "3*x"))))
        .hasMessageContaining("prior mean");
  }
}
