package dev.selvage.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** What a process printed, on both streams together, and how it ended. */
record Shell(int exit, String output) {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /**
   * A short process spends half its time in the JIT's top tier, which only the vector path needs.
   */
  static final String QUICK = "-XX:TieredStopAtLevel=1";

  /** Options that keep that tier for the hottest numerics, through a file in a scratch folder. */
  static List<String> vectorButQuick(Path folder) throws IOException {
    Path directives =
        Files.copy(ROOT.resolve(".mvn/jit-directives.json"), folder.resolve("jit-directives.json"));
    return List.of(
        "-XX:+UnlockDiagnosticVMOptions",
        "-XX:-DisplayVMOutput",
        "-XX:CompilerDirectivesFile=" + directives);
  }

  static Shell run(Path folder, List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Shell(process.waitFor(), output);
  }

  static Shell java(Path folder, String... arguments) throws IOException, InterruptedException {
    return run(folder, Stream.concat(Stream.of(JAVA), Stream.of(arguments)).toList());
  }

  static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path target = to.resolve(from.relativize(file));
        Files.createDirectories(target.getParent());
        Files.copy(file, target, StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }

  String succeeded() {
    assertThat(exit).as(output).isZero();
    return output;
  }
}
