package dev.selvage.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisCommandsTest {
  private static final Path TOY = Run.CASES.resolve("trained/toy");
  private static final Path SPEC = TOY.resolve("spec.yaml");
  private static final Path RUNS = TOY.resolve("runs.csv");

  @TempDir private Path scratch;

  @ParameterizedTest
  @ValueSource(strings = {"trained/scales", "outputs/each-its-own"})
  void aModelWithEverythingHeldPredictsTheReference(String name) throws IOException {
    Path folder = Run.CASES.resolve(name);
    Path model = scratch.resolve("model.json");
    Run.of(
            "fit",
            folder.resolve("spec.yaml"),
            "--runs",
            folder.resolve("runs.csv"),
            "--out",
            model,
            "--hold",
            "theta,variance,mean")
        .succeeded();
    String predicted =
        Run.withInput(Files.readString(model), "predict", "-", "--at", folder.resolve("points.csv"))
            .succeeded()
            .out();
    String expected = Files.readString(folder.resolve("expected.csv"));
    for (String column : expected.lines().findFirst().orElseThrow().split(",", -1)) {
      assertThat(Run.column(predicted, column))
          .containsExactly(Run.column(expected, column), within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"trained/awkward", "outputs/all-known", "outputs/each-its-own"})
  void aFittedModelIsValidatedAndDesignedFor(String name) throws IOException {
    Path folder = Run.CASES.resolve(name);
    Path model = scratch.resolve("model.json");
    assertThat(
            Run.of(
                    "fit",
                    folder.resolve("spec.yaml"),
                    "--runs",
                    folder.resolve("runs.csv"),
                    "--out",
                    model)
                .succeeded()
                .out())
        .contains("theta", "barely matter")
        .doesNotContain("NaN");
    Path report = scratch.resolve("report.html");
    assertThat(Run.of("validate", model, "--report", report).succeeded().out())
        .contains("Leave-one-out", "RMSE", "MASPE", "Verdict")
        .doesNotContain("NaN");
    assertThat(Files.readString(report)).contains("left without it");
    assertThat(Run.of("design", model, "--size", 4).succeeded().out().lines())
        .hasSize(5)
        .startsWith("x1,x2,x3");
  }

  @Test
  void screeningKeepsThePointsThatTheReferenceKeeps() throws IOException {
    String expected = Files.readString(TOY.resolve("expected.csv"));
    double[] means = Run.column(expected, "f_mean");
    double[] variances = Run.column(expected, "f_variance");
    double[] kept =
        IntStream.range(0, means.length)
            .mapToDouble(i -> Math.abs(means[i] - 1.5) / Math.sqrt(variances[i] + 0.03))
            .filter(value -> value <= 3)
            .toArray();
    assertThat(kept.length).isBetween(1, means.length - 1);
    Run run =
        Run.withInput(
                "output,value,variance,discrepancy\nf,1.5,0.01,0.02\n",
                "screen",
                SPEC,
                "--runs",
                RUNS,
                "--observed",
                "-",
                "--at",
                TOY.resolve("points.csv"))
            .succeeded();
    assertThat(Run.column(run.out(), "implausibility")).containsExactly(kept, within(1e-7));
    assertThat(run.err()).contains(kept.length + " of " + means.length + " candidates survive");
  }

  @Test
  void survivorsAreCandidatesForTheNextWave() {
    String survivors =
        Run.withInput(
                "output,value,variance\nf,1.9,0.001\n",
                "screen",
                SPEC,
                "--runs",
                RUNS,
                "--observed",
                "-",
                "--samples",
                "5e3")
            .succeeded()
            .out();
    String design =
        Run.withInput(survivors, "design", SPEC, "--runs", RUNS, "--size", 5, "--candidates", "-")
            .succeeded()
            .out();
    assertThat(design.lines().skip(1))
        .hasSize(5)
        .allMatch(point -> survivors.contains(point + ","));
  }

  @Test
  void mistakesAreExplainedAndNothingIsLost() throws IOException {
    Path spec = Files.copy(SPEC, scratch.resolve("spec.yaml"));
    Path model =
        Files.writeString(
            scratch.resolve("model.json"), "{\"format\": \"selvage-model\",\n\"version\": ");
    Run.of("fit", spec, "--runs", RUNS, "--out", spec).failedWith("one of the command's inputs");
    Run.of("fit", spec, "--out", model).failedWith("give --runs");
    Run.of("fit", spec, "--runs", RUNS, "--out", model, "--hold", "varianse")
        .failedWith("did you mean 'variance'?");
    Run.withInput("x1,x2,x3,f\n1,0.1,1,2\n", "fit", spec, "--runs", "-", "--out", model)
        .failedWith("too few runs");
    Run.of("predict", model, "--at", RUNS).failedWith("model.json:2");
    Run.of("validate", spec).failedWith("no runs");
    Run.of("design", spec, "--size", 0).failedWith("size is 0");
    Run.withInput(
            "output,value,variance,discrepency\ng,1,1,1\n",
            "screen",
            spec,
            "--observed",
            "-",
            "--samples",
            9)
        .failedWith("did you mean 'discrepancy'?");
    Run.withInput(
            "output,value,variance\ng,1,1\nf,1,-1\n",
            "screen",
            spec,
            "--observed",
            "-",
            "--samples",
            9)
        .failedWith("<stdin>:2", "unknown output 'g'", "<stdin>:3");
    assertThat(spec).hasSameTextualContentAs(SPEC);
    assertThat(model).content().endsWith("\"version\": ");
  }

  @Test
  void figuresGoToScriptsAsJson() throws IOException {
    Path model = scratch.resolve("model.json");
    Path figures = scratch.resolve("figures.json");

    String text =
        Run.of("fit", SPEC, "--runs", RUNS, "--out", model, "--json", figures).succeeded().out();
    String validated = Run.of("validate", model, "--json", "-").succeeded().out();

    assertThat(text).startsWith("Cross-validation");
    assertThat(
            JsonParser.parseString(Files.readString(figures))
                .getAsJsonObject()
                .getAsJsonObject("hyperparameters")
                .get("theta"))
        .isEqualTo(
            JsonParser.parseString(Files.readString(model))
                .getAsJsonObject()
                .getAsJsonObject("hyperparameters")
                .get("theta"));
    assertThat(
            JsonParser.parseString(validated)
                .getAsJsonObject()
                .getAsJsonArray("outputs")
                .get(0)
                .getAsJsonObject()
                .keySet())
        .contains("rmse", "q2", "coverage3", "verdict");
    Path fresh = scratch.resolve("fresh.json");
    Run.of("fit", SPEC, "--runs", RUNS, "--out", fresh, "--json", fresh).failedWith("another file");
  }

  @Test
  void noiseAddsTheNuggetToEachNewRunAlone() throws IOException {
    Path spec =
        Files.writeString(
            scratch.resolve("noisy.yaml"),
            "{name: N, inputs: [{name: x, range: [0, 1]}], prior: {variance: 2, nugget: 0.25}}");
    Path matrix = scratch.resolve("matrix.csv");

    Run run =
        Run.withInput(
                "x\n0.5\n0.5\n", "predict", spec, "--at", "-", "--noise", "--covariance", matrix)
            .succeeded();

    assertThat(Run.column(run.out(), "f_variance")).containsExactly(2.5, 2.5);
    assertThat(Files.readAllLines(matrix)).containsExactly("2.5,2.0", "2.0,2.5");
  }

  @Test
  void anInputNamedLikeAnAddedColumnIsRefused() throws IOException {
    Path spec =
        Files.writeString(
            scratch.resolve("clash.yaml"),
            "{name: N, inputs: [{name: f_mean, range: [0, 1]}, {name: implausibility, range: [0, 1]}]}");

    Run.withInput("f_mean,implausibility\n0,0\n", "predict", spec, "--at", "-")
        .failedWith("the input f_mean", "rename");
    Run.withInput(
            "output,value,variance\nf,1,1\n", "screen", spec, "--observed", "-", "--samples", 9)
        .failedWith("the input implausibility");
  }

  @Test
  void underAutoARunThatLacksOneOutputServesTheOther() throws IOException {
    Path spec =
        Files.writeString(
            scratch.resolve("two.yaml"),
            "{name: Two, outputs: [f, g], inputs: [{name: x, range: [0, 1], kernel: gaussian}]}");
    String runs =
        IntStream.range(0, 12)
            .mapToObj(
                i -> i / 11.0 + "," + Math.sin(i / 2.0 - 1) + "," + (i % 2 == 0 ? "NA" : i - 4))
            .collect(joining("\n", "x,f,g\n", "\n0.3,,\n"));
    Path model = scratch.resolve("model.json");
    Run.withInput(runs, "fit", spec, "--auto", "--runs", "-", "--out", model)
        .failedWith("--skip-failed");

    Run fit =
        Run.withInput(runs, "fit", spec, "--auto", "--skip-failed", "--runs", "-", "--out", model)
            .succeeded();

    assertThat(fit.err()).contains("skipped 1 run", "kept 6 runs");
    assertThat(Run.of("validate", model).succeeded().out())
        .containsPattern("f\n  results +12\n")
        .containsPattern("g\n  results +6\n");
    assertThat(
            Path.of(
                Run.of("generate", model, "--out", scratch, "--package", "q")
                    .succeeded()
                    .out()
                    .strip()))
        .content()
        .contains("package q;", "MultiEmulator trained()");
  }
}
