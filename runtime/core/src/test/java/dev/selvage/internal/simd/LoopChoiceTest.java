package dev.selvage.internal.simd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.selvage.Selvage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopChoiceTest {
  /** Prints the path of the JVM that runs it. */
  static final class Probe {
    public static void main(String[] arguments) {
      System.out.print(Selvage.activePath());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-XX:CompilationMode=quick-only",
        "-XX:+NeverActAsServerClassMachine",
        "-XX:TieredStopAtLevel=1",
        "-Xint",
        "-XX:-Inline",
        "-XX:+UnlockExperimentalVMOptions -XX:-EnableVectorSupport"
      })
  void aJvmThatCannotCompileVectorsTakesThePortablePath(String flags) throws IOException {
    assertThat(pathUnder(flags)).isEqualTo("portable");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-XX:-TieredCompilation", "-XX:CompilationMode=high-only", "-XX:+UseSerialGC"})
  void otherFlagsLeaveThePathAlone(String flags) throws IOException {
    assertThat(pathUnder(flags)).isEqualTo(Selvage.activePath());
  }

  private static String pathUnder(String flags) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(flags.split(" ")));
    command.add(Probe.class.getName());
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }
}
