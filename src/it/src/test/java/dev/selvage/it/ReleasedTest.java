package dev.selvage.it;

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
import org.junit.jupiter.params.provider.ValueSource;

/** Holds today's code to the programs, classes and models in released/. */
class ReleasedTest {
  private static final Path RELEASED = Path.of("released").toAbsolutePath();
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final Pattern TYPE =
      Pattern.compile("(?ms)^public[a-z ]* (?:class|interface) ([\\w.$]+).*?^}");

  @Test
  void everySignatureStays() throws IOException {
    requireSignatures("signatures.txt");
  }

  @Test
  void everySignatureOfTheSparkModuleStays() throws IOException {
    assumeTrue(Boolean.getBoolean("with.spark"), "the Spark module is built with -Pall");
    requireSignatures("signatures-spark.txt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Dselvage.path=portable", "--add-modules=jdk.incubator.vector"})
  void releasedClassesAndModelsGiveTheirNumbers(String flag, @TempDir Path classes)
      throws IOException, InterruptedException {
    List<String> compile = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
    Stream.of("Program", "TangleEmulator", "PairEmulator")
        .forEach(name -> compile.add(RELEASED.resolve(name + ".java").toString()));
    tool("javac", compile);

    String path = classes + File.pathSeparator + CLASS_PATH;
    List<String> printed =
        Shell.java(RELEASED, flag, "-cp", path, "Program", ".")
            .succeeded()
            .lines()
            .filter(line -> !line.startsWith("WARNING: Using incubator"))
            .toList();

    List<String> expected = Files.readAllLines(RELEASED.resolve("printed.txt"));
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
            RELEASED.resolve("TangleEmulator.java").toString()));

    assertThat(
            Shell.java(classes, "-cp", classes + File.pathSeparator + CLASS_PATH, "Ask")
                .succeeded())
        .contains("had no gradients", "generate it again");
  }

  @Test
  void theCommandGivesAReleasedModelsNumbers() throws IOException, InterruptedException {
    List<String> expected = Files.readAllLines(RELEASED.resolve("predicted.csv"));
    String printed =
        Shell.java(
                RELEASED,
                "-cp",
                CLASS_PATH,
                "dev.selvage.cli.Main",
                "predict",
                "tangle.json",
                "--at",
                "predicted.csv")
            .succeeded();

    List<String> rows = printed.lines().filter(line -> !line.startsWith("note:")).toList();
    assertThat(rows).hasSameSizeAs(expected).startsWith(expected.get(0));
    for (int row = 1; row < expected.size(); row++) {
      assertSameNumbers(rows.get(row), expected.get(row), ",");
    }
  }

  private static void requireSignatures(String file) throws IOException {
    Matcher type = TYPE.matcher(Files.readString(RELEASED.resolve(file)));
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
