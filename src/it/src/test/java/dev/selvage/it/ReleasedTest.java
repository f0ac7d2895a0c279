package dev.selvage.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds today's code to the programs, classes and models of each release in released/. */
class ReleasedTest {
  private static final Path RELEASED = Path.of("released").toAbsolutePath();
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final Pattern TYPE =
      Pattern.compile("(?ms)^public[a-z ]* (?:class|interface) ([\\w.$]+).*?^}");

  static List<String> releases() throws IOException {
    try (Stream<Path> files = Files.list(RELEASED)) {
      return files
          .filter(Files::isDirectory)
          .map(folder -> folder.getFileName().toString())
          .sorted()
          .toList();
    }
  }

  static Stream<Arguments> releasesOnEachPath() throws IOException {
    return releases().stream()
        .flatMap(
            release ->
                Stream.of(Arguments.of(release, "portable"), Arguments.of(release, "vector")));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everySignatureStays(String release) throws IOException {
    requireSignatures(RELEASED.resolve(release).resolve("signatures.txt"));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everySignatureOfTheSparkModuleStays(String release) throws IOException {
    assumeTrue(Boolean.getBoolean("with.spark"), "the Spark module is built with -Pall");
    requireSignatures(RELEASED.resolve(release).resolve("signatures-spark.txt"));
  }

  @ParameterizedTest
  @MethodSource("releasesOnEachPath")
  void releasedClassesAndModelsGiveTheirNumbers(String release, String path, @TempDir Path classes)
      throws IOException, InterruptedException {
    Path folder = RELEASED.resolve(release);
    List<String> compile = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
    try (Stream<Path> files = Files.list(folder)) {
      files.map(Path::toString).filter(file -> file.endsWith(".java")).forEach(compile::add);
    }
    tool("javac", compile);

    List<String> command = new ArrayList<>(Shell.vectorButQuick(classes));
    command.add(
        path.equals("vector") ? "--add-modules=jdk.incubator.vector" : "-Dselvage.path=portable");
    command.addAll(List.of("-cp", classes + File.pathSeparator + CLASS_PATH, "Program", "."));
    List<String> printed =
        Shell.java(folder, command.toArray(String[]::new))
            .succeeded()
            .lines()
            .filter(line -> !line.startsWith("WARNING: Using incubator"))
            .toList();

    List<String> expected = Files.readAllLines(folder.resolve("printed.txt"));
    assertThat(printed).hasSameSizeAs(expected);
    for (int line = 0; line < expected.size(); line++) {
      assertSameNumbers(printed.get(line), expected.get(line), " ");
    }
  }

  @Test
  void aReleasedClassSaysThatAGradientNeedsItGeneratedAgain(@TempDir Path classes)
      throws IOException, InterruptedException {
    Path program =
        Files.writeString(
            classes.resolve("Ask.java"),
            """
        public class Ask {
          public static void main(String[] arguments) {
            try {
              new TangleEmulator().meanGradient(new double[] {1, 1, 1, 1}, new double[5]);
            } catch (dev.selvage.EmulatorException e) {
              System.out.println(e.getMessage());
            }
          }
        }
        """);
    tool(
        "javac",
        List.of(
            "-proc:none",
            "-d",
            classes.toString(),
            program.toString(),
            RELEASED.resolve("c2344b5/TangleEmulator.java").toString()));

    assertThat(
            Shell.java(classes, "-cp", classes + File.pathSeparator + CLASS_PATH, "Ask")
                .succeeded())
        .contains("had no gradients", "generate it again");
  }

  @ParameterizedTest
  @CsvSource({
    "c2344b5/tangle.json, predicted.csv",
    "1c5f967/ridge.json, ridge-predicted.csv",
    "1c5f967/yield.json, yield-predicted.csv"
  })
  void theCommandGivesAReleasedModelsNumbers(String model, String table, @TempDir Path folder)
      throws IOException, InterruptedException {
    Path file = RELEASED.resolve(model);
    List<String> expected = Files.readAllLines(file.resolveSibling(table));
    Files.write(folder.resolve("points.csv"), withoutResults(expected));
    List<String> command =
        new ArrayList<>(
            List.of(
                Shell.QUICK,
                "-cp",
                CLASS_PATH,
                "dev.selvage.cli.Main",
                "predict",
                file.toString(),
                "--at",
                "points.csv"));
    if (expected.get(0).contains("_mean_d_")) {
      command.add("--gradient");
    }
    String printed = Shell.java(folder, command.toArray(String[]::new)).succeeded();

    List<String> rows = printed.lines().filter(line -> !line.startsWith("note:")).toList();
    assertThat(rows).hasSameSizeAs(expected).startsWith(expected.get(0));
    for (int row = 1; row < expected.size(); row++) {
      assertSameNumbers(rows.get(row), expected.get(row), ",");
    }
  }

  /** The command passes extra columns through, so a result left in would vouch for itself. */
  private static List<String> withoutResults(List<String> table) {
    long columns =
        Stream.of(table.get(0).split(",", -1)).takeWhile(name -> !name.endsWith("_mean")).count();
    return table.stream()
        .map(row -> Stream.of(row.split(",", -1)).limit(columns).collect(joining(",")))
        .toList();
  }

  private static void requireSignatures(Path file) throws IOException {
    Matcher type = TYPE.matcher(Files.readString(file));
    int checked = 0;
    for (; type.find(); checked++) {
      List<String> released = type.group().lines().toList();
      List<String> today =
          tool("javap", List.of("-protected", "-constants", type.group(1))).lines().toList();

      assertThat(today).as(type.group(1)).containsAll(released);
      // An annotation's new element has a default, which javap does not show.
      if (!released.get(0).contains("java.lang.annotation.Annotation")) {
        assertThat(today.stream().filter(line -> line.contains(" abstract ")))
            .as("what released implementations of %s must provide", type.group(1))
            .allMatch(released::contains);
      }
    }
    assertThat(checked).isPositive();
  }

  private static String tool(String name, List<String> arguments) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output, true);
    String[] all =
        Stream.concat(Stream.of("-cp", CLASS_PATH), arguments.stream()).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(writer, writer, all))
        .as(output::toString)
        .isZero();
    return output.toString();
  }

  private static void assertSameNumbers(String line, String expected, String separator) {
    double[] wanted = numbers(expected, separator);
    double[] found = numbers(line, separator);
    assertThat(found).hasSameSizeAs(wanted);
    for (int i = 0; i < wanted.length; i++) {
      // A fitted model's variances are tiny, and are held to their own size.
      assertThat(found[i])
          .as(expected)
          .isCloseTo(wanted[i], within(Math.min(1e-9, 1e-3 * Math.abs(wanted[i]) + 1e-15)));
    }
  }

  /** The first word of a line is its label. */
  private static double[] numbers(String line, String separator) {
    return Stream.of(line.split(separator, -1)).skip(1).mapToDouble(Double::parseDouble).toArray();
  }
}
