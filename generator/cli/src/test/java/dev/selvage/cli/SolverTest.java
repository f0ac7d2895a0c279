package dev.selvage.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class SolverTest {
  private static final String SPEC =
      "{name: S, inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}], boundaries: [{name: K, at: {u: 0}%s}, {name: L, at: {v: 0}%s}]}";
  private static final String SIMULATOR = "sin(3*$1) + cos(2*$2) + $1*$2^2";
  private static final String POINTS = "u,v\n0.5,0.25\n0.75,0.25\n";

  @TempDir Path scratch;
  private Path bare;
  private Path written;
  private Path runs;

  @BeforeEach
  void writeFiles() throws IOException {
    bare = Files.writeString(scratch.resolve("bare.yaml"), SPEC.formatted("", ""));
    written =
        Files.writeString(
            scratch.resolve("written.yaml"),
            SPEC.formatted(", value: cos(2*v)", ", value: sin(3*u) + 1"));
    Random random = new Random(1);
    runs =
        Files.writeString(
            scratch.resolve("runs.csv"),
            Stream.generate(
                    () -> {
                      double u = random.nextDouble();
                      double v = random.nextDouble();
                      return u + "," + v + "," + (Math.sin(3 * u) + Math.cos(2 * v) + u * v * v);
                    })
                .limit(20)
                .collect(joining("\n", "u,v,f\n", "\n")));
  }

  private static String awk(String value) {
    return "awk -F, 'NR == 1 { print $0 \",f\"; next } { printf \"%s,%.17g\\n\", $0, "
        + value
        + " }'";
  }

  private String logging() {
    return "tee -a '" + scratch.resolve("log") + "' | " + awk(SIMULATOR);
  }

  private List<String> log() throws IOException {
    return Files.readAllLines(scratch.resolve("log"));
  }

  private Run predict(String solver) {
    return Run.withInput(POINTS, "predict", bare, "--at", "-", "--solver", solver);
  }

  @Test
  void aLargeTableAsksForEachPointOnceInAFewBatches() throws IOException {
    String points =
        IntStream.range(0, 30_000)
            .mapToObj(i -> (i + 1) / 30_001.0 + "," + (i % 100 + 1) / 101.0)
            .collect(joining("\n", "u,v\n", "\n"));
    String asked =
        Run.withInput(points, "predict", bare, "--at", "-", "--solver", logging())
            .succeeded()
            .out();

    assertThat(Run.column(asked, "f_mean"))
        .containsExactly(
            Run.column(Run.withInput(points, "predict", written, "--at", "-").out(), "f_mean"),
            within(1e-12));
    assertThat(log().stream().filter(line -> line.startsWith("u,"))).hasSizeLessThan(6);
    assertThat(log().stream().filter(line -> !line.startsWith("u,")))
        .doesNotHaveDuplicates()
        .hasSizeBetween(30_100, 30_300);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--seed=1", "--auto"})
  void aFitAsksAboutItsRunsOnceAndNeedsForeseesIt(String option) throws IOException {
    Path model = scratch.resolve("model.json");
    Path expected = scratch.resolve("expected.json");
    Run.of("fit", bare, "--runs", runs, "--out", model, option, "--solver", logging()).succeeded();
    Run.of("fit", written, "--runs", runs, "--out", expected, option).succeeded();

    assertThat(log().stream().filter(line -> !line.startsWith("u,"))).doesNotHaveDuplicates();
    assertThat(Run.of("needs", bare, "--runs", runs).succeeded().out().lines()).containsAll(log());
    assertThat(model).content().doesNotContain("awk");
    assertThat(
            Run.column(
                Run.withInput(POINTS, "predict", model, "--at", "-", "--solver", awk(SIMULATOR))
                    .succeeded()
                    .out(),
                "f_mean"))
        .containsExactly(
            Run.column(Run.withInput(POINTS, "predict", expected, "--at", "-").out(), "f_mean"),
            within(1e-4));
    Run.withInput(POINTS, "predict", model, "--at", "-", "--solver", awk("1 + " + SIMULATOR))
        .failedWith("fitted");
  }

  @Test
  void theOtherCommandsTakeASolver() throws IOException {
    Path observed =
        Files.writeString(scratch.resolve("observed.csv"), "output,value,variance\nf,1.5,0.001\n");
    for (List<Object> command :
        List.<List<Object>>of(
            List.of("design", "--size", 4),
            List.of("validate", "--report", scratch.resolve("report.html")),
            List.of("screen", "--observed", observed, "--samples", 500))) {
      String expected =
          Run.of(Stream.concat(command.stream(), Stream.of(written, "--runs", runs)).toArray())
              .succeeded()
              .out();
      String found =
          Run.of(
                  Stream.concat(
                          command.stream(),
                          Stream.of(bare, "--runs", runs, "--solver", awk(SIMULATOR)))
                      .toArray())
              .succeeded()
              .out();
      assertThat(found.replaceAll("(\\.\\d{5})\\d+", "$1"))
          .isEqualTo(expected.replaceAll("(\\.\\d{5})\\d+", "$1"));
    }
  }

  @Test
  void aFailureNamesTheBoundaryThePointAndTheSolversLastWords() {
    String words = "; seq 5000 >&2; echo licence lost >&2";
    for (String solver :
        List.of(
            "true" + words + "; exit 3",
            awk(SIMULATOR) + words + "; exit 1",
            awk(SIMULATOR) + " | sed 2d" + words,
            "sed '1s/$/,f/; 2,$s/$/,NaN/'" + words,
            "sed '2,$s/^/9/' | " + awk(SIMULATOR) + words,
            "cat" + words)) {
      Run run = predict(solver);
      run.failedWith("u = ", "v = ", "  licence lost");
      assertThat(run.err()).containsPattern("boundary [KL]").hasSizeLessThan(4000);
    }
  }

  @Test
  void boundariesAreComparedWhereTheyMeet() throws IOException {
    predict(awk("($3 == \"K\") + " + SIMULATOR)).failedWith("K", "L", "disagree");
    Files.writeString(bare, SPEC.formatted(", value: 1 + cos(2*v)", ""));
    predict(awk(SIMULATOR)).failedWith("K", "L", "disagree");
  }

  @Test
  void aFormulaAndKnownAnswersMayShareASpec() throws IOException {
    Files.writeString(bare, SPEC.formatted(", value: 5 + cos(2*v)", ""));
    Files.writeString(written, SPEC.formatted(", value: 5 + cos(2*v)", ", value: 6 + u"));
    String questions = Run.withInput(POINTS, "needs", bare, "--at", "-").succeeded().out();
    Path known =
        Files.writeString(scratch.resolve("known.csv"), FormulaSolver.answer(written, questions));

    assertThat(questions).doesNotContain(",K");
    assertThat(
            Run.column(
                Run.withInput(POINTS, "predict", bare, "--at", "-", "--known", known)
                    .succeeded()
                    .out(),
                "f_mean"))
        .containsExactly(
            Run.column(Run.withInput(POINTS, "predict", written, "--at", "-").out(), "f_mean"),
            within(1e-12));
    Run.withInput("u,v\n0.5000001,0.5\n", "predict", bare, "--at", "-", "--known", known)
        .failedWith("no row for boundary L at u = 0.5000001", "needs");
    Files.writeString(known, "0.5,0,L,7\n", StandardOpenOption.APPEND);
    Run.withInput(POINTS, "predict", bare, "--at", "-", "--known", known)
        .failedWith("two values", "known.csv:");
    assertThat(Run.withInput(POINTS, "needs", written, "--at", "-").succeeded().out())
        .isEqualTo("u,v,boundary\n");
  }

  @Test
  void aSpecCannotNameAProgram() throws IOException {
    Files.writeString(bare, SPEC.formatted(", solver: cat", ""));
    Run.withInput(POINTS, "predict", bare, "--at", "-").failedWith("solver");
  }

  @Test
  void endingTheCommandEndsTheSolversChildren() throws Exception {
    Path started = scratch.resolve("pid");
    Process command =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "validate",
                bare.toString(),
                "--runs",
                runs.toString(),
                "--solver",
                "sleep 600 & echo $! > '%1$s.part'; mv '%1$s.part' '%1$s'; wait".formatted(started))
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    while (!Files.exists(started)) {
      assertThat(command.waitFor(20, TimeUnit.MILLISECONDS)).isFalse();
    }
    ProcessHandle child =
        ProcessHandle.of(Long.parseLong(Files.readString(started).strip())).orElseThrow();
    assertThat(child.info().command()).isPresent();

    command.destroy();
    command.waitFor();

    // An orphan that has ended may linger in the table of processes, but without its command.
    assertThat(child.info().command()).isEmpty();
  }

  @Test
  void pointsMayLoseDigitsOrLieWithinRoundingOfEachOther() {
    String points = "u,v\n0.001025842115764286,0.3\n0.5,0.30000000000000004\n";
    String cutting =
        "sed s/0.001025842115764286/0.0010258421157642/ | " + awk("$1 * 0 + ($2 > 0) * ($2 - 0.3)");
    Run.withInput(points, "predict", bare, "--at", "-", "--solver", cutting).succeeded();
  }

  @Test
  void needsForeseesAnAutomaticFitWithOneBoundaryInsideAnother() throws IOException {
    Files.writeString(bare, SPEC.formatted("", "").replace("{v: 0}", "{u: 0, v: 0.5}"));
    Files.writeString(runs, "u,v,f\n0.2,0.1,1\n0.9,0.3,3\n0.4,0.6,2\n0.6,0.9,4\n0.8,0.7,5\n");
    Files.writeString(written, Files.readString(bare).replace("}}", "}, value: 1 + v}"));
    Path known =
        Files.writeString(
            scratch.resolve("known.csv"),
            FormulaSolver.answer(written, Run.of("needs", bare, "--runs", runs).succeeded().out()));

    Run.of(
            "fit",
            bare,
            "--runs",
            runs,
            "--auto",
            "--out",
            scratch.resolve("model.json"),
            "--known",
            known)
        .succeeded();
  }

  @Test
  void aFirstDesignNeedsNoSolver() {
    assertThat(Run.of("design", bare, "--size", 5).succeeded().out())
        .isEqualTo(Run.of("design", written, "--size", 5).succeeded().out());
    Run.of("design", bare, "--size", 5, "--runs", runs).failedWith("boundary K has no value");
  }

  @Test
  void aSensitivityReportStartsTheSolverOnlyAFewTimes() throws IOException {
    Run.of(
            "sensitivity",
            bare,
            "--runs",
            runs,
            "--report",
            scratch.resolve("report.html"),
            "--solver",
            logging())
        .succeeded();

    assertThat(log().stream().filter(line -> line.startsWith("u,"))).hasSizeLessThan(10);
  }

  @Test
  void aSearchOfARegionThatRandomPointsHitStartsTheSolverOnlyAFewTimes() throws IOException {
    Path observed =
        Files.writeString(scratch.resolve("observed.csv"), "output,value,sd\nf,1.5,0.01\n");
    Run found =
        Run.of(
                "screen",
                bare,
                "--runs",
                runs,
                "--observed",
                observed,
                "--find",
                200,
                "--solver",
                logging())
            .succeeded();
    double share =
        Run.of(
                    "screen",
                    written,
                    "--runs",
                    runs,
                    "--observed",
                    observed,
                    "--samples",
                    50_000,
                    "--seed",
                    2)
                .out()
                .lines()
                .count()
            / 50_000.0;

    assertThat(log().stream().filter(line -> line.startsWith("u,"))).hasSizeLessThan(12);
    assertThat(found.out().lines()).hasSize(201).doesNotHaveDuplicates();
    assertThat(Double.parseDouble(found.err().replaceAll("(?s).*region of (\\S+).*", "$1")))
        .isCloseTo(share, withinPercentage(15));
  }
}
