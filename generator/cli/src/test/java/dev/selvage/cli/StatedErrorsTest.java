package dev.selvage.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A table's column of standard errors, from init to a saved model. */
class StatedErrorsTest {
  @TempDir private Path folder;

  private Path table(String name, String header, IntFunction<String> row) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        IntStream.range(0, 12).mapToObj(row).collect(joining("\n", header + "\n", "\n")));
  }

  @Test
  void initFindsItAndAModelKeepsIt() throws IOException {
    // The sixth result is far off, and says so.
    Path runs =
        table("runs.csv", "x,y,y_se", k -> k / 11.0 + "," + (k == 5 ? "9,50" : k / 11.0 + ",0.01"));
    String spec = Run.of("init", "--runs", runs, "--outputs", "y").succeeded().out();
    assertThat(spec).contains("{name: y, error: y_se}").doesNotContain("name: y_se");
    Path model = folder.resolve("model.json");
    Run.of(
            "fit",
            Files.writeString(folder.resolve("spec.yaml"), spec),
            "--runs",
            runs,
            "--out",
            model)
        .succeeded();

    assertThat(
            Run.column(
                Run.withInput("x\n0.45\n", "predict", model, "--at", "-").succeeded().out(),
                "y_mean")[0])
        .isCloseTo(0.45, within(0.02));
    Path bare = table("bare.csv", "x,y", k -> k / 12.0 + "," + k / 12.0);
    Run.of("validate", model, "--test", bare).succeeded();
    Run.of("validate", model, "--runs", bare).failedWith("there is no column 'y_se'");
    Run.of(
            "validate",
            model,
            "--runs",
            table(
                "bad.csv",
                "x,y,y_se",
                k -> k / 12.0 + ",0," + (k == 2 ? "-1" : k == 3 ? "NA" : "1")))
        .failedWith("bad.csv:4", "bad.csv:5", "is no standard error");
  }

  @Test
  void itCannotBeAnInput() throws IOException {
    Run.of(
            "explain",
            Files.writeString(
                folder.resolve("spec.yaml"),
                "name: T\ninputs: [{name: x, range: [0, 1]}]\noutputs: [{name: y, error: x}]"))
        .failedWith("spec.yaml:3", "is an input or an output");
  }
}
