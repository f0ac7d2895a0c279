package dev.selvage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
  private static final Path TOY = Run.CASES.resolve("paper/toy-three/spec.yaml");

  @TempDir private Path scratch;

  @Test
  void generatedSourceCompilesAgainstThePrintedClassPath() {
    Path source = scratch.resolve("example/ToyEmulator.java");
    assertThat(Run.of("generate", TOY, "--out", scratch).succeeded().out().strip())
        .isEqualTo(source.toString());
    String classPath = Run.of("classpath").succeeded().out().strip();
    assertThat(classPath).doesNotContain("matheclipse", "javapoet");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-Xlint:all",
                    "-Werror",
                    "-proc:none",
                    "-cp",
                    classPath,
                    source.toString()))
        .isZero();
  }

  @Test
  void generateLeavesAHandWrittenFileAlone() throws IOException {
    Path own =
        Files.writeString(
            Files.createDirectory(scratch.resolve("example")).resolve("ToyEmulator.java"), "mine");
    Run.of("generate", TOY, "--out", scratch).failedWith("was not written by Selvage");
    assertThat(own).hasContent("mine");
  }

  @Test
  void explainShowsGroupsFormulasAndCounts() {
    assertThat(Run.of("explain", TOY).succeeded().out())
        .contains(
            "1. K: x2 = 0, x3 = 0",
            "2. L:",
            "w_L(x) = R_K(x, x^L) / R_K(x^L, x^L)",
            "Boundary evaluations per point: 5",
            "3 exp");
    assertThat(Run.of("explain", TOY, "--latex").succeeded().out())
        .contains("\\begin{align*}", "\\Delta f(x^{\\text{M},\\text{K}})");
  }

  @Test
  void helpAndVersionGoToStandardOutput() {
    assertThat(Run.of("--help").succeeded().out())
        .contains("generate", "explain", "predict", "classpath");
    assertThat(Run.of("predict", "--help").succeeded().out()).contains("--runs");
    assertThat(Run.of("help", "fit").succeeded().out()).contains("--auto");
    assertThat(Run.of("--version").succeeded().out())
        .matches("selvage \\d+\\.\\d+\\.\\d+ \\(.* path\\)\\R");
  }

  @Test
  void misuseIsExplained() {
    Run.of().failedWith("selvage --help");
    Run.of("predcit").failedWith("selvage predict");
    Run.of("predict", TOY).failedWith("--at");
    Run.of("explain", "absent.yaml").failedWith("absent.yaml: no such file");
    Run.of("explain", scratch).failedWith("is a folder");
    Run.of("predict", TOY, "--at", "-", "--runs", "-").failedWith("<stdin>:1: the table is empty");
  }

  @Test
  void aBoundaryWithNoValueCannotBePredicted() {
    Run.withInput(
            "name: T\ninputs: [{name: a, range: [0, 1]}]\nboundaries: [{name: K, at: {a: 0}}]",
            "predict",
            "-",
            "--at",
            "none.csv")
        .failedWith("<stdin>:3: boundary K has no value");
  }

  @Test
  void aLateFaultLeavesNoOutputAndTheOldFile() throws IOException {
    Path matrix = Files.writeString(scratch.resolve("covariance.csv"), "old");
    Run.withInput(
            "x1,x2,x3\n" + "1,0.1,1\n".repeat(100_000) + "1,oops,1\n", "predict", TOY, "--at", "-")
        .failedWith("<stdin>:100002: column 2 (x2)");
    Run.withInput("x1,x2,x3\n1,0.1,1\n1,,1\n", "predict", TOY, "--at", "-", "--covariance", matrix)
        .failedWith("<stdin>:3");
    assertThat(matrix).hasContent("old");
  }

  @Test
  void otherColumnsPassThroughAsText() {
    Run run =
        Run.withInput(
                "id,X3,x1,x2,f_mean\n\"=1+1, b\",0,0,0,7\n-5,0,0,0,7\na;@b,0,0,0,7\n",
                "predict",
                TOY,
                "--at",
                "-")
            .succeeded();
    assertThat(run.out().lines())
        .containsExactly(
            "id,x3,x1,x2,f_mean,f_variance",
            "\"'=1+1, b\",0.0,0.0,0.0,1.0,0.0",
            "-5,0.0,0.0,0.0,1.0,0.0",
            "\"a;'@b\",0.0,0.0,0.0,1.0,0.0");
  }

  @Test
  void pointsOutsideTheRangesGetOneWarning() {
    Run run =
        Run.withInput("x1,x2,x3\n0,0,0\n9,0,9\n0,5,0\n", "predict", TOY, "--at", "-").succeeded();
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .contains("2 points outside", "<stdin>:3", "x1");
    Run.withInput(
            "rate,dose,time,shift\n0,1,1,0\n",
            "predict",
            Run.CASES.resolve("paper/scales/spec.yaml"),
            "--at",
            "-")
        .failedWith("<stdin>:2", "rate", "log scale");
  }

  @Test
  void failedRunsAreSkippedOnRequest() {
    Path folder = Run.CASES.resolve("refused/failed-run");
    Run run =
        Run.of(
            "predict",
            folder.resolve("spec.yaml"),
            "--at",
            folder.resolve("points.csv"),
            "--runs",
            folder.resolve("runs.csv"),
            "--skip-failed");
    assertThat(run.succeeded().err()).contains("skipped 1 run");
  }
}
