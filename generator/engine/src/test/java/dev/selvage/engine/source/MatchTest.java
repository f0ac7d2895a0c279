package dev.selvage.engine.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Scale;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Match;
import dev.selvage.analysis.Observation;
import dev.selvage.analysis.internal.campaign.MatchFolder;
import dev.selvage.analysis.internal.design.Designs;
import dev.selvage.engine.Emulators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatchTest {
  private static final String TEXT =
      "{name: Decay, outputs: [{name: f, scale: raw}], inputs: [{name: k, range: [0.1, 2]}, {name: t, range: [0, 4]}],  boundaries: [{at: {t: 0}, value: 1}]}";
  private static final Predictor SPEC = Emulators.parse(TEXT);

  @TempDir private Path folder;

  private final List<Double> asked = new CopyOnWriteArrayList<>();
  private final List<String> log = new ArrayList<>();

  private double[][] decay(double[][] points) {
    asked.add(points[0][0]);
    return Stream.of(points)
        .map(x -> new double[] {Math.exp(-x[0] * x[1])})
        .toArray(double[][]::new);
  }

  /** Observes the decay at the rate 0.5, with the standard deviation 0.001. */
  private static Implausibility observed(Predictor spec, double last) {
    return Implausibility.of(
        new Observation(spec, "f", Math.exp(-0.5), 1e-6, 0).at("t", 1),
        new Observation(spec, "f", last, 1e-6, 0).at("t", 3));
  }

  private Match match(Match.Simulator simulator) {
    return new Match(observed(SPEC, Math.exp(-1.5)), simulator).size(8).log(log::add);
  }

  @Test
  void itEndsWithTheRegionThatTheSimulatorItselfAllows() throws Exception {
    Match.Result result = match(this::decay).jobs(3).run(folder);
    // The later observation is the sharper.
    double lowest = -Math.log(Math.exp(-1.5) + 0.003) / 3;
    double highest = -Math.log(Math.exp(-1.5) - 0.003) / 3;

    assertThat(result.stop()).isEqualTo(Match.Stop.CONVERGED);
    assertThat(result.region().volume()).isCloseTo((highest - lowest) / 1.9, withinPercentage(15));
    assertThat(result.test().screen(new double[][] {{0.5}})[0]).isLessThan(1);
    assertThat(Stream.of(result.matchingRuns()).map(x -> x[0]))
        .containsExactlyInAnyOrderElementsOf(
            asked.stream().filter(k -> k >= lowest && k <= highest).toList());
    assertThat(Files.readAllLines(folder.resolve("runs.csv")))
        .hasSize(1 + 2 * asked.size())
        .first()
        .isEqualTo("wave,run,k,t,f");
    assertThat(folder.resolve("survivors.csv")).content().startsWith("k,implausibility\n");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("Wave by wave", "f at t = 3", "no longer matters");
  }

  @Test
  void aMatchThatWasStoppedGoesOnToTheSameEnd(@TempDir Path other) throws Exception {
    match(this::decay).size(4).waves(2).run(other);
    List<Double> whole = List.copyOf(asked);
    asked.clear();

    Match.Simulator stopping =
        points -> {
          if (asked.size() == 6) {
            throw new IOException("the disk is full");
          }
          return decay(points);
        };
    assertThatThrownBy(() -> match(stopping).size(4).waves(2).run(folder))
        .hasMessage("the disk is full");
    log.clear();
    match(this::decay).size(4).waves(2).jobs(2).run(folder);

    assertThat(asked).containsExactlyInAnyOrderElementsOf(whole);
    assertThat(log).contains("wave 2: making 2 more runs").doesNotContain("wave 1: fitting");
    for (String file : List.of("runs.csv", "survivors.csv", "wave-2.json")) {
      assertThat(folder.resolve(file)).hasSameTextualContentAs(other.resolve(file));
    }
  }

  @Test
  void aCrashIsAFailedRunAndAnEditedResultIsFittedAnew() throws Exception {
    Match.Simulator crashing =
        points -> {
          if (points[0][0] > 1.55) {
            throw new ArithmeticException("diverged");
          }
          return decay(points);
        };
    assertThat(match(crashing).waves(1).run(folder).toString()).containsPattern("\n1 +8 +2 ");
    assertThat(log)
        .anyMatch(line -> line.contains("failed: java.lang.ArithmeticException: diverged"));
    assertThat(Emulators.read(folder.resolve("wave-1.json")).training().runs().failures())
        .hasDimensions(4, 2);

    Path runs = folder.resolve("runs.csv");
    Files.write(
        runs, Files.readAllLines(runs).stream().filter(line -> !line.endsWith("NA")).toList());
    asked.clear();
    match(this::decay).waves(1).run(folder);

    assertThat(asked).hasSize(2).allMatch(k -> k > 1.55);
    assertThat(Emulators.read(folder.resolve("wave-1.json")).training().runs().size())
        .isEqualTo(16);
  }

  @Test
  void aSimulatorThatNeverWorksCostsTheFolderNothing() throws Exception {
    Match.Simulator broken =
        points -> {
          throw new IllegalStateException("no licence");
        };
    assertThatThrownBy(() -> match(broken).run(folder))
        .hasMessageContainingAll("every run of wave 1 failed", "no licence");
    assertThatThrownBy(() -> match(points -> new double[1][1]).run(folder))
        .hasMessageContaining("wrong shape");
    assertThat(Files.readAllLines(folder.resolve("runs.csv"))).hasSize(1);
  }

  @Test
  void observationsThatConflictLeaveAnEmptyRegion() throws Exception {
    Match.Result result = new Match(observed(SPEC, 0.7), this::decay).size(8).run(folder);

    assertThat(result.stop()).isEqualTo(Match.Stop.EMPTY);
    assertThat(result.toString())
        .contains("region is empty", "f at t = 3 is predicted too low", "No run matches");
    assertThat(folder.resolve("survivors.csv")).hasContent("k,implausibility");
  }

  @Test
  void aFolderOfAnotherMatchIsLeftAlone() throws Exception {
    Files.writeString(folder.resolve("runs.csv"), "x,y\n1,2\n");
    assertThatThrownBy(() -> match(this::decay).run(folder))
        .hasMessageContainingAll("runs.csv:1", "new folder");
    assertThat(folder.resolve("runs.csv")).hasContent("x,y\n1,2");

    try (MatchFolder unused = new MatchFolder(folder)) {
      assertThatThrownBy(() -> match(this::decay).run(folder))
          .hasMessageContaining("another match");
    }
  }

  @Test
  void theManualsExampleKeepsTheRatesThatOneTimeAllows() throws Exception {
    Path file = Files.writeString(folder.resolve("decay.yaml"), TEXT);
    Predictor spec = Emulators.read(file);
    Implausibility test = Implausibility.of(new Observation(spec, "f", 0.61, 1e-4, 0).at("t", 1));
    Match.Simulator decay =
        points ->
            Stream.of(points)
                .map(x -> new double[] {Math.exp(-x[0] * x[1])})
                .toArray(double[][]::new);
    Match.Result result = new Match(test, decay).jobs(4).log(log::add).run(folder);

    assertThat(result.region().volume())
        .isCloseTo(Math.log(0.64 / 0.58) / 1.9, withinPercentage(10));
  }

  @Test
  void earlierRunsAreNotMadeAgainAndCountAmongThoseThatMatch() throws Exception {
    double[][] first =
        Designs.maximin(
            observed(SPEC, 0).definition(), new double[0][], new double[0][], 8, 1, fraction -> {});
    List<Double> rates = Stream.concat(Stream.of(first).map(x -> x[0]), Stream.of(0.5)).toList();
    double[][] rows =
        rates.stream()
            .flatMap(k -> Stream.of(new double[] {k, 1}, new double[] {k, 3}))
            .toArray(double[][]::new);
    Runs earlier = Runs.of(rows, decay(rows));
    asked.clear();

    assertThat(match(this::decay).runs(earlier).waves(1).run(folder).matchingRuns()[0])
        .containsExactly(0.5);
    assertThat(asked).hasSize(8).doesNotContainAnyElementsOf(rates);
  }

  @Test
  void positiveRunsDoNotRuleOutANegativeObservationByTheirScale() throws Exception {
    Predictor spec = Emulators.parse("{name: Steep, inputs: [{name: x, range: [0, 1]}]}");
    Match.Simulator steep = points -> new double[][] {{Math.exp(12 * points[0][0])}};
    new Match(Implausibility.of(new Observation(spec, "f", -0.3, 1e-4, 0)), steep)
        .size(10)
        .waves(1)
        .run(folder);
    assertThat(Emulators.read(folder.resolve("wave-1.json")).definition().outputs().get(0).scale())
        .isEqualTo(Scale.RAW);

    new Match(Implausibility.of(new Observation(spec, "f", 30, 1, 0)), steep)
        .size(10)
        .waves(1)
        .run(folder);
    assertThat(Emulators.read(folder.resolve("wave-1.json")).definition().outputs().get(0).scale())
        .isEqualTo(Scale.LOG);
  }

  @Test
  void survivorsWhereRunsFailAndMissingResultsAreNamed() throws Exception {
    Match.Simulator patchy =
        points ->
            Stream.of(points)
                .map(
                    x ->
                        new double[] {
                          x[0] < 0.8 || x[0] * x[1] > 5.3 ? Double.NaN : Math.exp(-x[0] * x[1])
                        })
                .toArray(double[][]::new);

    assertThat(match(patchy).size(16).waves(1).run(folder).toString())
        .contains("lie where runs fail");
    assertThat(log).anyMatch(line -> line.contains("results are missing in 2"));
  }
}
