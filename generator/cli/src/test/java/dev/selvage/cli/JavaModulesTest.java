package dev.selvage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JavaModulesTest {
  private static final String SPEC = Run.CASES.resolve("trained/toy/spec.yaml").toString();
  private static final String POINTS = Run.CASES.resolve("trained/toy/points.csv").toString();

  @TempDir private Path folder;

  private Run on(String modules, String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "--limit-modules", modules));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(arguments));
    Path err = folder.resolve("err");
    Process process = new ProcessBuilder(command).redirectError(err.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, Files.readString(err));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          java.base                              | modules java.compiler, java.desktop, java.logging, jdk.compiler, jdk.zipfs;
          jdk.compiler,jdk.zipfs,java.logging    | module java.desktop;
          java.se,jdk.zipfs                      | module jdk.compiler;
          """)
  void oneMessageNamesAllThatIsMissing(String modules, String missing)
      throws IOException, InterruptedException {
    Run run = on(modules, "predict", SPEC, "--at", POINTS);
    run.failedWith("selvage predict: ", "lacks the " + missing, "JAVA_HOME");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1);
  }

  @Test
  void theModulesThatAreAskedForSuffice() throws IOException, InterruptedException {
    assertThat(on("java.compiler", "classpath").succeeded().out()).contains("ejml");
    String toGenerate = "java.compiler,java.desktop,java.logging";
    assertThat(on(toGenerate, "explain", SPEC).succeeded().err()).isEmpty();
    Run run = on(toGenerate + ",jdk.compiler,jdk.zipfs", "predict", SPEC, "--at", POINTS);
    assertThat(run.succeeded().err()).isEmpty();
    assertThat(run.out()).contains("f_mean");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--version", "predict --help"})
  void helpNeedsNoModule(String arguments) throws IOException, InterruptedException {
    assertThat(on("java.base", arguments.split(" ", -1)).succeeded().out()).isNotEmpty();
  }
}
