package dev.selvage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.engine.Emulators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The table of observations, and the commands that take what a screening leaves. */
class ObservationsTest {
  @TempDir private Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /**
   * The mean is kt, and the standard deviation 0.3. A run's noise has the standard deviation 0.4.
   */
  private Path spec() throws IOException {
    return file(
        "line.yaml",
        "{name: Line, inputs: [{name: k, range: [0, 2]}, {name: t, range: [0, 4]}], prior: {mean: k*t, variance: 0.09, nugget: 16/9}}");
  }

  private Run screen(String observed, Object... options) throws IOException {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "screen",
                    spec(),
                    "--observed",
                    file("observed.csv", observed.replace('/', '\n')),
                    "--at",
                    file("at.csv", "k\n0\n1\n2\n"),
                    "--cutoff",
                    1e9),
                Stream.of(options))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "output,t,value,variance/f,1,1.5,0.16                       | 3 | 1 | 1",
        "output,T,Value,SD/f,1,1.5,0.4                              | 3 | 1 | 1",
        "output,t,lower,upper,discrepancy/f,2,1,3,0.16              | 2 | 0 | 2",
        "output,t,upper/f,3,3                                       | 0 | 0 | 10",
        "output,t,value,sd,lower,upper/f,1,1.5,0.4,,/f,3,NA,,-Inf,3 | 3 | 1 | 10",
        "output,t,value,variance,sd,id,lower/f,1,1.5,0.16,9,a,1     | 3 | 1 | 1"
      })
  void eachFormOfObservationIsRead(String table, double at0, double at1, double at2)
      throws IOException {
    Run run = screen(table).succeeded();
    assertThat(run.out()).startsWith("k,implausibility\n");
    assertThat(Run.column(run.out(), "implausibility"))
        .containsExactly(new double[] {at0, at1, at2}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "output,t,value/f,1,1                         | 'variance' or 'sd'",
        "output,t,valeu,sd/f,1,1,1                    | did you mean 'value'",
        "output,t,lower,uper/f,1,1,2                  | did you mean 'upper'",
        "output,t,value,sd,discrepency/f,1,1,1,1      | did you mean 'discrepancy'",
        "output,t,value,sd/f,1,1,-1                   | :2: column 4 (sd)",
        "output,t,value,sd/f,1,1,                     | :2: the observation has no variance",
        "output,t,value,sd/f,1,1,1/f,2,,1             | --skip-failed",
        "output,t,value,sd/f,noon,1,1                 | :2: column 2 (t)",
        "output,t,lower,upper/f,1,3,2                 | lower end first"
      })
  void aFaultIsNamedWithItsPlace(String table, String words) throws IOException {
    screen(table).failedWith("observed.csv:", words);
  }

  @Test
  void nothingIsIgnoredInSilence() throws IOException {
    assertThat(screen("output,t,value,sd,model_discrepancy/f,1,1,1,5").succeeded().err())
        .contains("'model_discrepancy' is not read; did you mean 'discrepancy'?");
    assertThat(screen("output,t,value,variance,sd,lower/f,1,1,1,2,0").succeeded().err())
        .contains("the sd is not the root", "lower and upper are not read");
    assertThat(
            screen("output,t,value,sd/f,1,1,1/f,2,,/f,3,lost,1", "--skip-failed").succeeded().err())
        .contains("skipped 2 observations");
    assertThat(screen("output,t,value,sd/f,1,1,1/f,,1,1").err())
        .contains(":3: the observation gives no t");
  }

  @Test
  void aNoisyModelNeedsToBeToldWhatWasObserved() throws IOException {
    String table = "output,t,value,sd/f,1,1.5,0";
    Run noisy = screen(table, "--noise").succeeded();

    assertThat(screen(table).succeeded().err()).contains("warning:", "--noise");
    assertThat(screen(table, "--no-noise").succeeded().err()).doesNotContain("warning");
    assertThat(noisy.err()).doesNotContain("warning");
    assertThat(Run.column(noisy.out(), "implausibility"))
        .containsExactly(new double[] {3, 1, 1}, within(1e-12));
    screen(table, "--noise", "--no-noise").failedWith("only one");
  }

  @Test
  void survivorsHaveNoTimeAndADesignGivesThemOne() throws IOException {
    Path observed = file("observed.csv", "output,t,value,sd\nf,4,4,0\n");
    Run survivors = Run.of("screen", spec(), "--observed", observed, "--samples", 500).succeeded();
    Run design =
        Run.of("design", spec(), "--size", 5, "--candidates", file("left.csv", survivors.out()))
            .succeeded();

    assertThat(survivors.out()).startsWith("k,implausibility\n");
    assertThat(Run.column(survivors.out(), "k")).contains(Run.column(design.out(), "k"));
    assertThat(DoubleStream.of(Run.column(design.out(), "t")))
        .hasSize(5)
        .allMatch(t -> t > 0 && t < 4);
    assertThat(design.err()).contains("no column for t");
    assertThat(
            Run.of(
                    "screen",
                    spec(),
                    "--observed",
                    observed,
                    "--at",
                    file("own.csv", "t,k,id\n0,1,a\n"))
                .succeeded()
                .out())
        .isEqualTo("k,id,implausibility\n1.0,a,0.0\n");
  }

  @Test
  void quantilesFollowTheOtherColumns() throws IOException {
    Run run =
        Run.withInput(
                "k,t\n1,2\n", "predict", spec(), "--at", "-", "--quantiles", "0.025,.5", "--noise")
            .succeeded();

    assertThat(run.out()).startsWith("k,t,f_mean,f_variance,f_q0.025,f_q0.5\n");
    assertThat(Run.column(run.out(), "f_q0.025")[0])
        .isCloseTo(2 - 0.5 * 1.959963984540054, within(1e-12));
    Run.withInput("k,t\n1,2\n", "predict", spec(), "--at", "-", "--quantiles", "95")
        .failedWith("between 0 and 1");
  }

  @Test
  void anyCellThatIsNoNumberCanMarkAFailedRun() throws IOException {
    Path runs =
        file(
            "runs.csv",
            "k,t,f\n1,1,FAILED\n0.5,2,1.1\n1.5,1,1.4\n2,4,1e999\n0.2,3,0.7\ncrashed,,\n");
    Path model = folder.resolve("model.json");

    Run.of("fit", spec(), "--runs", runs, "--out", model)
        .failedWith("runs.csv:2", "'FAILED'", "--skip-failed");
    assertThat(
            Run.of("fit", spec(), "--runs", runs, "--out", model, "--skip-failed")
                .succeeded()
                .err())
        .contains("skipped 3 runs", "'FAILED' at");
    assertThat(Emulators.read(model).training().runs().failures())
        .isDeepEqualTo(new double[][] {{1, 1}, {2, 4}});
    Run.of(
            "fit",
            spec(),
            "--runs",
            file("vague.csv", "k;t;f\n1;1;1,234\n"),
            "--out",
            model,
            "--skip-failed")
        .failedWith("ambiguous");
  }
}
