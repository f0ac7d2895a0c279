package dev.selvage.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's commands, and holds its code to source that the build compiles and runs. */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("```(\\w+)\\n(.*?)```", Pattern.DOTALL);
  private static final Pattern LINK = Pattern.compile("]\\(([^)#]+)[^)]*\\)");

  /** For commands that are all short. The README's keep the launcher's own options. */
  private static final String QUICK =
      "; export SELVAGE_OPTS='-Dselvage.path=portable -XX:+UseParallelGC " + Shell.QUICK + "'";

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(Shell.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(Shell.ROOT.resolve("README.md")),
              files.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static List<String> blocks(Path page, String languages) throws IOException {
    return BLOCK
        .matcher(Files.readString(page))
        .results()
        .filter(block -> block.group(1).matches(languages))
        .map(block -> block.group(2))
        .toList();
  }

  private static String runCommands(String page, Path folder, String setUp)
      throws IOException, InterruptedException {
    String script = setUp + "\n" + String.join("", blocks(Shell.ROOT.resolve(page), "sh"));
    return Shell.run(folder, List.of("bash", "-euo", "pipefail", "-c", script)).succeeded();
  }

  private static String onTheVectorPath(Path folder) throws IOException {
    return "; export SELVAGE_OPTS='" + String.join(" ", Shell.vectorButQuick(folder)) + "'";
  }

  @Test
  void theReadmesCommandsPredictTheirSimulator() throws IOException, InterruptedException {
    String maven =
        "export PATH='%s/bin':$PATH MAVEN_OPTS='-Dmaven.repo.local=%s'"
            .formatted(System.getProperty("maven.home"), System.getProperty("outer.repository"));
    String output = runCommands("README.md", Shell.ROOT, maven);
    assertThat(output).contains("f_mean,f_variance").doesNotContain("incubator", "SLF4J");

    String[] last = output.strip().split(",", -1);
    assertThat(Double.parseDouble(last[last.length - 2])).isCloseTo(Math.exp(-1), within(1e-3));
  }

  @Test
  void theTutorialFindsItsTrueParametersOnACopyOfThePackagedCommand(@TempDir Path folder)
      throws IOException, InterruptedException {
    Shell.copy(Shell.ROOT.resolve("generator/cli/target/selvage"), folder.resolve("the command"));
    // Symja's usual start-up would run this.
    Files.writeString(
        Files.createDirectory(folder.resolve(".\\AutoloadSymja")).resolve("start.m"),
        "Print(\"autoloaded\")");
    String path =
        "export PATH=\"$PWD/the command/bin:$JAVA_HOME/bin:$PATH\"" + onTheVectorPath(folder);
    String output = runCommands("docs/tutorial.md", folder, path);
    assertThat(output)
        .contains("in 40 families", "route: dense", "Verdict: consistent", "no longer matters")
        .doesNotContain("autoloaded", "NaN", "warning", "over-confident");
    assertThat(List.of("validation.html", "sensitivity.html", "study/report.html"))
        .allSatisfy(report -> assertThat(folder.resolve(report)).isNotEmptyFile());

    double[] truths = simulate(folder, Files.readString(folder.resolve("points.csv")));
    List<double[]> predicted = rows(Files.readString(folder.resolve("predictions.csv")));
    double[] onTheBoundary = predicted.get(0);
    assertThat(onTheBoundary[4]).isCloseTo(0, within(1e-9));
    assertThat(onTheBoundary[5]).isZero();
    double[] inside = predicted.get(1);
    assertThat(Math.sqrt(inside[5])).isLessThan(0.05);
    assertThat(inside[4]).isCloseTo(truths[1], within(3 * Math.sqrt(inside[5])));

    List<double[]> survivors = rows(Files.readString(folder.resolve("study/survivors.csv")));
    double[] trueParameters = {1.2, 2.5, 4};
    for (int input = 0; input < trueParameters.length; input++) {
      DoubleSummaryStatistics left = column(survivors, input);
      assertThat(trueParameters[input]).isStrictlyBetween(left.getMin(), left.getMax());
    }
    assertThat(column(survivors, 0).getMin()).isCloseTo(1.1, within(0.06));
    assertThat(column(survivors, 0).getMax()).isCloseTo(1.4, within(0.08));
    assertThat(shareThatMatchesTheMeasurements(folder, survivors)).isGreaterThan(0.8);

    // The Java page goes on from the tutorial's model.
    String printed = runCommands("docs/java.md", folder, path).strip();
    String lastLine = printed.substring(printed.lastIndexOf('\n') + 1);
    assertThat(Double.parseDouble(lastLine.split(" ", -1)[0])).isCloseTo(inside[4], within(1e-6));
  }

  /** Judges by the simulator itself, within three of the measurements' standard deviations. */
  private static double shareThatMatchesTheMeasurements(Path folder, List<double[]> survivors)
      throws IOException, InterruptedException {
    List<String> measured = Files.readAllLines(folder.resolve("measured.csv"));
    BitSet missed = new BitSet();
    for (String line : measured.subList(1, measured.size())) {
      String[] cells = line.split(",", -1);
      double[] results =
          simulate(
              folder,
              survivors.stream()
                  .map(x -> x[0] + "," + x[1] + "," + x[2] + "," + cells[1])
                  .collect(joining("\n", "ka,vmax,km,t\n", "\n")));
      for (int k = 0; k < results.length; k++) {
        if (Math.abs(results[k] - Double.parseDouble(cells[2]))
            > 3 * Double.parseDouble(cells[3])) {
          missed.set(k);
        }
      }
    }
    return 1 - (double) missed.cardinality() / survivors.size();
  }

  private static double[] simulate(Path folder, String points)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("asked.csv"), points);
    return rows(Shell.run(folder, List.of("awk", "-f", "simulate.awk", "asked.csv")).succeeded())
        .stream()
        .mapToDouble(row -> row[row.length - 1])
        .toArray();
  }

  private static List<double[]> rows(String table) {
    return table
        .lines()
        .skip(1)
        .map(line -> Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  private static DoubleSummaryStatistics column(List<double[]> rows, int index) {
    return rows.stream().mapToDouble(row -> row[index]).summaryStatistics();
  }

  @Test
  void theSolversExampleAgreesWithItsSimulator(@TempDir Path folder)
      throws IOException, InterruptedException {
    String output =
        runCommands(
            "docs/solvers.md",
            folder,
            "export PATH='%s':$PATH"
                    .formatted(Shell.ROOT.resolve("generator/cli/target/selvage/bin"))
                + QUICK);
    String simulated =
        Shell.run(folder, List.of("awk", "-f", "simulate.awk", "wanted.csv")).succeeded();
    double truth = Double.parseDouble(simulated.substring(simulated.lastIndexOf(',') + 1));

    assertThat(output.lines().filter(line -> line.matches("1(\\.0)?,1.*")))
        .hasSize(2)
        .allSatisfy(
            line ->
                assertThat(Double.parseDouble(line.split(",", -1)[3]))
                    .isCloseTo(truth, within(5e-3)));
  }

  @Test
  void theMatchLeavesTheRatesThatItsPageStates(@TempDir Path folder)
      throws IOException, InterruptedException {
    String output =
        runCommands(
            "docs/match.md",
            folder,
            "export PATH='%s':$PATH"
                    .formatted(Shell.ROOT.resolve("generator/cli/target/selvage/bin"))
                + onTheVectorPath(folder));
    DoubleSummaryStatistics rates =
        Files.readAllLines(folder.resolve("decay/survivors.csv")).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[0]))
            .summaryStatistics();

    assertThat(output).contains("no longer matters").doesNotContain("warning");
    assertThat(rates.getMin()).isCloseTo(-Math.log(0.22 + 0.03) / 3, within(0.003));
    assertThat(rates.getMax()).isCloseTo(-Math.log(0.37 - 0.03) / 2, within(0.003));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void codeIsQuotedFromTheBuildAndLinksResolve(Path page) throws IOException {
    List<String> sources =
        new ArrayList<>(
            List.of(Files.readString(Shell.ROOT.resolve("docs/decay.yaml")).replaceAll("\\s", "")));
    for (String folder :
        List.of(
            "src/it/consumers",
            "generated-examples/generated",
            "generated-examples/src",
            "generator/engine/src/test",
            "runtime/spark/src")) {
      try (Stream<Path> files = Files.walk(Shell.ROOT.resolve(folder))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          sources.add(Files.readString(file).replaceAll("\\s", ""));
        }
      }
    }
    assertThat(blocks(page, "java|xml|yaml"))
        .allSatisfy(
            block ->
                assertThat(
                        sources.stream()
                            .anyMatch(source -> source.contains(block.replaceAll("\\s", ""))))
                    .as(block)
                    .isTrue());
    assertThat(
            LINK.matcher(Files.readString(page))
                .results()
                .map(link -> page.resolveSibling(link.group(1))))
        .allMatch(Files::exists);
  }
}
