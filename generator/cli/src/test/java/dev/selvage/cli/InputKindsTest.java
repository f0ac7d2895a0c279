package dev.selvage.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Levels and whole numbers in tables, from init to a match. */
class InputKindsTest {
  private static final List<String> SOILS = List.of("none", "\"clay, wet\"", "'=sand");

  @TempDir private Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void initFindsLevelsWholeNumbersAndSumsAndLeavesNamesOut() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path runs =
        write(
            "runs.csv",
            IntStream.range(0, 24)
                .mapToObj(
                    k -> {
                      double a = random.nextDouble(0.5);
                      double b = random.nextDouble(0.5);
                      return String.format(
                          Locale.ROOT,
                          "id%d,%s,%d,%.3f,%.3f,%.3f,%.3f,%d.0,1",
                          k,
                          SOILS.get(k % 2),
                          1 + k * k % 7,
                          a,
                          random.nextDouble(),
                          b,
                          1 - a - b,
                          k * k % 5);
                    })
                .collect(joining("\n", "name,soil,layers,a,free,b,c,dose,f\n", "\n")));

    Run run = Run.of("init", "--runs", runs, "--outputs", "f").succeeded();

    assertThat(run.out())
        .contains(
            "{name: soil, levels: ['clay, wet', none]}",
            "{name: layers, range: [1, 5], integer: true}",
            "{name: dose, range: [0, 4]}",
            "'name' is left out");
    assertThat(run.err()).contains("the sum a + b + c is 1 in every run", "where: [a + b <= 1]");
  }

  @Test
  void levelsGoInAndComeOutByNameAndAnUnknownOneIsAnError() throws IOException {
    Path spec =
        write(
            "spec.yaml",
            "{name: T, inputs: [{name: soil, levels: [none, 'clay, wet', =sand]}, {name: n, range: [1, 3], integer: true}], where: [n > soil], prior: {mean: 10*soil + n}}");
    String design = Run.of("design", spec, "--size", 6).succeeded().out();
    assertThat(design.lines().skip(1))
        .containsExactlyInAnyOrder(
            "none,1",
            "none,2",
            "none,3",
            SOILS.get(1) + ",2",
            SOILS.get(1) + ",3",
            SOILS.get(2) + ",3");

    assertThat(Run.withInput(design, "predict", spec, "--at", "-", "--gradient").succeeded().out())
        .startsWith("soil,n,f_mean,f_variance,f_mean_d_n,f_variance_d_n\n")
        .contains("'=sand,3,23.0,1.0,1.0,0.0");
    Run.withInput("soil,n\nnone,1\nnome,1\n", "predict", spec, "--at", "-", "--skip-failed")
        .failedWith(":3: column 1 (soil): unknown level 'nome'; did you mean 'none'?");
    assertThat(Run.withInput("soil,n\n=sand,1\n", "predict", spec, "--at", "-").succeeded().err())
        .contains("1 point outside what the constraints allow");
  }

  @Test
  void aMatchAndItsSolverGetLevelsByNameAndItGoesOnFromThem() throws IOException {
    Path spec =
        write(
            "spec.yaml",
            "{name: T, outputs: [{name: f, scale: raw}], inputs: [{name: k, range: [0, 2], kernel: gaussian}, {name: site, levels: [east, -west], kernel: gaussian}, {name: mesh, levels: [coarse, fine], kernel: gaussian}], where: [k + site <= 2], boundaries: [{at: {mesh: coarse}}]}");
    String model =
        "awk -F, 'NR == 1 { print $0 \",f\"; next } { print $0 \",\" $1 + ($2 == \"-west\") + 0.1 * $1 * ($3 == \"fine\") }'";
    Object[] match = {
      "match",
      spec,
      "--simulator",
      model,
      "--solver",
      model,
      "--observed",
      write("observed.csv", "output,mesh,value,sd\nf,fine,1.65,0.01\n"),
      "--out",
      folder.resolve("out"),
      "--size",
      10,
      "--waves",
      1
    };
    Run.of(match).succeeded();
    List<String> survivors = Files.readAllLines(folder.resolve("out/survivors.csv"));

    assertThat(survivors.stream().skip(1).map(line -> line.split(",", -1)))
        .anyMatch(row -> row[1].equals("'-west"))
        .allSatisfy(
            row ->
                assertThat(
                        1.1 * Double.parseDouble(row[0])
                            + List.of("east", "'-west").indexOf(row[1]))
                    .isCloseTo(1.65, within(0.05)));
    assertThat(Run.of(match).succeeded().err()).contains("going on from the 10 runs");
  }
}
