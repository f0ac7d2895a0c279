package dev.selvage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands for several waves, small regions and Sobol indices. */
class WavesAndSensitivityTest {
  @TempDir private Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Run screen(String observed, Object... options) throws IOException {
    Path first =
        file(
            "first.yaml",
            "{name: First, outputs: [a], inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}], prior: {mean: u, variance: 1e-20}}");
    Path second =
        file(
            "second.yaml",
            "{name: Second, outputs: [b], inputs: [{name: v, range: [0, 0.5]}], prior: {mean: v, variance: 1e-20}}");
    return Run.of(
        Stream.concat(
                Stream.of(
                    "screen",
                    first,
                    second,
                    "--observed",
                    file("observed.csv", "output,value,variance\n" + observed)),
                Stream.of(options))
            .toArray());
  }

  @Test
  void aPointMustSurviveEveryWaveAndKeepsTheLargestMeasure() throws IOException {
    Run run =
        screen(
                "a,0.5,0.01\nb,0,0.01\n",
                "--at",
                file("at.csv", "v,u\n0.1,0.7\n0.25,0.5\n0.4,0.5\n0,1\n"))
            .succeeded();
    assertThat(Run.column(run.out(), "implausibility"))
        .containsExactly(new double[] {2, 2.5}, within(1e-9));
    assertThat(run.err()).contains("2 of 4 candidates").containsPattern("a +25%\\sb +25%");
  }

  @Test
  void whatCannotBeMeantIsRefusedAndAModelWithNoObservationIsNamed() throws IOException {
    screen("a,0,1\nbb,0,1\n", "--samples", 10)
        .failedWith("observed.csv:3", "no model has", "did you mean 'b'?");
    screen("a,0,1\n", "--samples", 10, "--find", 10).failedWith("one of");
    screen("a,0,1\n", "--find", 0).failedWith("give 1 up to");
    screen("a,0,1\n", "--find", 1, "--runs", "runs.csv").failedWith("which of several models");
    assertThat(screen("a,0,1\n", "--samples", 10).succeeded().err())
        .contains("second.yaml is observed");
  }

  @Test
  void whatIsFoundFeedsTheReportAndTheNextDesign() throws IOException {
    Path report = folder.resolve("left.html");
    Run run = screen("a,0.5,1e-10\nb,0.2,1e-10\n", "--find", 100, "--report", report).succeeded();

    assertThat(Run.column(run.out(), "v"))
        .hasSize(100)
        .satisfies(
            v -> assertThat(Arrays.stream(v)).allMatch(value -> Math.abs(value - 0.2) < 3.01e-5));
    assertThat(run.err())
        .containsPattern("region of [5-8]\\.\\d+e-09")
        .contains("0.5 of the first ranges");
    assertThat(report).content().contains("Least implausibility", "rules out alone");
    assertThat(
            Run.of(
                    "design",
                    folder.resolve("first.yaml"),
                    "--size",
                    3,
                    "--candidates",
                    file("found.csv", run.out()))
                .succeeded()
                .out()
                .lines())
        .hasSize(4);
  }

  @Test
  void anEmptyRegionIsAFinding() throws IOException {
    Run run = screen("a,0.5,1\nb,1,0.01\n", "--find", 10).succeeded();
    assertThat(run.out()).isEqualTo("u,v,implausibility\n");
    assertThat(run.err()).contains("no survivor", "reached is 5", "b is predicted too low");
  }

  @Test
  void sensitivityPrintsTheIndicesAndSaysTheRest() throws IOException {
    Path spec =
        file(
            "sum.yaml",
            "{name: Sum, inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}], prior: {mean: u + 2*v}}");
    Run run = Run.of("sensitivity", spec, "--json", folder.resolve("sum.json")).succeeded();

    assertThat(run.out()).startsWith("output,input,first,total,first_error,total_error\nf,u,");
    assertThat(Run.column(run.out(), "total"))
        .containsExactly(new double[] {0.2, 0.8}, within(0.002));
    assertThat(run.err())
        .containsPattern("f +1\\.5 +0\\.645")
        .contains("warning: the emulator's own variance is 70.6%");
    assertThat(folder.resolve("sum.json")).content().contains("\"quantiles\"");
  }
}
