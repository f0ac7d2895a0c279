package dev.selvage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class MatchCommandTest {
  /** It prints six digits, and rows in another order. */
  private static final String DECAY =
      "awk -F, 'NR > 1 { print $2 \",\" $1 + 0 \",\" exp(-$1 * $2) }' | sort -r | (echo t,k,f; cat)";

  @TempDir private Path folder;

  private Object[] match(String simulator, Object... more) throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("spec.yaml"),
            "{name: Decay, outputs: [{name: f, scale: raw}], inputs: [{name: k, range: [0.1, 2], kernel: gaussian}, {name: t, range: [0, 4], kernel: gaussian}], boundaries: [{at: {t: 0}, value: 1}]}");
    Path observed =
        Files.writeString(
            folder.resolve("observed.csv"),
            "output,t,value,sd\nf,1,0.6065,0.01\nf,3,0.2231,0.01\n");
    return Stream.concat(
            Stream.of(
                "match",
                spec,
                "--simulator",
                simulator,
                "--observed",
                observed,
                "--out",
                folder.resolve("out"),
                "--size",
                8,
                "--waves",
                1),
            Stream.of(more))
        .toArray();
  }

  private List<String> lines(String file) throws IOException {
    return Files.exists(folder.resolve(file))
        ? Files.readAllLines(folder.resolve(file))
        : List.of();
  }

  /**
   * Each run notes its start and its end. From the fourth on they wait, until the file "go" is
   * there.
   */
  private String waitingDecay() {
    return """
        cd '%s'; points=$(cat); k=$(echo "$points" | tail -1); echo "$k" >> started
        if [ $(grep -nxF "$k" started | tail -1 | cut -d: -f1) -gt 3 ]; then while [ ! -e go ]; do sleep 0.05; done; fi
        echo "$points" | %s; echo "$k" >> ended"""
        .formatted(folder, DECAY);
  }

  /**
   * Returns the command in a process of its own, once three runs are saved and two more are under
   * way.
   */
  private Process startedAndWaiting() throws Exception {
    List<String> line =
        Stream.concat(
                Stream.of(
                    System.getProperty("java.home") + "/bin/java",
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    System.getProperty("java.class.path"),
                    Main.class.getName()),
                Stream.of(match(waitingDecay(), "--jobs", 2)).map(String::valueOf))
            .toList();
    Process command =
        new ProcessBuilder(line)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    while (lines("started").size() < 5 || lines("out/runs.csv").size() < 1 + 2 * 3) {
      assertThat(command.waitFor(20, TimeUnit.MILLISECONDS)).isFalse();
    }
    return command;
  }

  private void assertEachRunEndedOnceAndIsKept() throws IOException {
    String runs = Files.readString(folder.resolve("out/runs.csv"));
    double[] k = Run.column(runs, "k");
    double[] t = Run.column(runs, "t");

    assertThat(lines("ended")).hasSize(8).doesNotHaveDuplicates();
    assertThat(Run.column(runs, "f"))
        .containsExactly(
            IntStream.range(0, 16).mapToDouble(row -> Math.exp(-k[row] * t[row])).toArray(),
            within(1e-6));
    try (Stream<Path> state = Files.list(folder.resolve("out/state"))) {
      assertThat(state).noneMatch(Files::isDirectory);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void runsThatOutliveAKilledCommandAreNotMadeAgain(boolean endBeforeTheRestart) throws Exception {
    Process command = startedAndWaiting();
    command.destroyForcibly().waitFor();

    int started = lines("started").size();
    if (endBeforeTheRestart) {
      Files.createFile(folder.resolve("go"));
      while (lines("ended").size() < started) {
        Thread.sleep(20);
      }
    }
    // Otherwise a third job's new run lets the two orphans go, so the command has met them at work.
    Run.of(match("touch '" + folder.resolve("go") + "'; " + waitingDecay(), "--jobs", 3))
        .succeeded();

    assertThat(lines("started")).doesNotHaveDuplicates();
    assertEachRunEndedOnceAndIsKept();
  }

  @Test
  void runsThatEndWithTheCommandDoNotCountAsFailed() throws Exception {
    Process command = startedAndWaiting();
    // As Ctrl-C or a scheduler would, but with time for the command to see its runs end.
    List<ProcessHandle> all =
        Stream.concat(command.children(), command.descendants()).distinct().toList();
    all.forEach(ProcessHandle::destroy);
    assertThat(command.waitFor()).isEqualTo(1);
    assertThat(folder.resolve("out/runs.csv")).content().doesNotContain("NA");

    Files.createFile(folder.resolve("go"));
    Run.of(match(waitingDecay())).succeeded();
    assertEachRunEndedOnceAndIsKept();
  }

  @Test
  void aRunThatCrashesCountsAsFailedAndTheWaveGoesOn() throws IOException {
    String crashing =
        "points=$(cat); if echo \"$points\" | awk -F, 'NR == 2 { exit !($1 > 1.55) }'; then kill -SEGV $$; fi; echo \"$points\" | "
            + DECAY;
    Run run = Run.of(match(crashing, "--jobs", 3)).succeeded();

    assertThat(run.err()).contains("failed: the simulator", "exit code 139");
    assertThat(run.out()).containsPattern("\n1 +8 +2 ").contains("Stopped after wave 1");
    assertThat(lines("out/runs.csv")).filteredOn(line -> line.endsWith(",NA")).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "no-such-simulator              | exit code 127",
        "cat                            | there is no column 'f'",
        "printf 'f\\\\n1\\\\n'            | 1 rows for 2 points",
        "printf 'k,t,f\\\\n9,1,1\\\\n'    | no row has the inputs"
      })
  void aSimulatorThatCannotWorkIsExplained(String simulator, String words) throws IOException {
    Run.of(match(simulator.replace("\\\\", "\\"))).failedWith("every run of wave 1 failed", words);
  }

  @Test
  void aSignalToTheWholeJobLeavesNoRunAtWork() throws Exception {
    Process command = startedAndWaiting();
    List<ProcessHandle> all =
        Stream.concat(Stream.of(command.toHandle()), command.descendants()).toList();
    all.forEach(ProcessHandle::destroy);
    command.waitFor();

    assertThat(lines("started")).hasSize(5);
    assertThat(ProcessHandle.allProcesses().flatMap(each -> each.info().commandLine().stream()))
        .noneMatch(line -> line.contains(folder.toString()));
  }
}
