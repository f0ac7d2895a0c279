package dev.selvage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.selvage.cli.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What a command did, when run in this JVM. */
record Run(int exit, String out, String err) {
  static final Path CASES = Path.of("src/test/resources/cases");

  static Run of(Object... arguments) {
    return withInput("", arguments);
  }

  static Run withInput(String input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            new PrintStream(err, true, UTF_8));
    int exit =
        Main.run(terminal, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  static double[] column(String csv, String name) {
    int column = List.of(csv.lines().findFirst().orElseThrow().split(",")).indexOf(name);
    return csv.lines()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
        .toArray();
  }

  Run succeeded() {
    assertThat(exit).as(err).isZero();
    return this;
  }

  void failedWith(String... words) {
    assertThat(exit).isNotZero();
    assertThat(out).isEmpty();
    assertThat(err).contains(words).doesNotContain("\tat ", "internal error");
  }
}
