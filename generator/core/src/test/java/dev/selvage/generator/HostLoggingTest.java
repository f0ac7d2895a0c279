package dev.selvage.generator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.selvage.generator.yaml.SpecFile;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.simple.SimpleLoggerContextFactory;
import org.apache.logging.log4j.spi.Provider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Logging starts once in a JVM, so each host program gets its own. */
public class HostLoggingTest {
  @TempDir private Path resources;

  /** A program that generates a class, and then reports on its own state. */
  public static final class Host {
    public static void main(String[] arguments) {
      PrintStream err = System.err;
      Generator.source(
          SpecFile.parse(
              "t.yaml",
              "{name: T, inputs: [{name: a, range: [0, 1]}], boundaries: [{at: {a: 0}, value: 1}]}"));
      Set<String> properties = System.getProperties().stringPropertyNames();
      System.out.println("same stream: " + (System.err == err));
      System.out.println(
          "settings: "
              + properties.stream().filter(key -> key.matches("(?i).*(log4j|slf4j).*")).toList());
      System.out.println("backend: " + LogManager.getFactory().getClass().getSimpleName());
      LogManager.getLogger("host").error("heard");
    }
  }

  /** The host's logging backend. */
  public static final class OwnBackend extends SimpleLoggerContextFactory {}

  /** How Log4j finds that. */
  public static final class OwnProvider extends Provider {
    public OwnProvider() {
      super(10, "2.6.0", OwnBackend.class);
    }
  }

  private String runHost() throws IOException, InterruptedException {
    Process host =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path") + File.pathSeparator + resources,
                Host.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(host.getInputStream().readAllBytes(), UTF_8);
    assertThat(host.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void withNoBackendTheGeneratorIsSilentAndTheHostIsStillHeard()
      throws IOException, InterruptedException {
    assertThat(runHost().lines())
        .containsExactly(
            "same stream: true",
            "settings: []",
            "backend: SimpleLoggerContextFactory",
            "ERROR host heard");
  }

  @Test
  void theHostKeepsItsLog4jBackend() throws IOException, InterruptedException {
    Path services = Files.createDirectories(resources.resolve("META-INF/services"));
    Files.writeString(services.resolve(Provider.class.getName()), OwnProvider.class.getName());
    assertThat(runHost()).contains("backend: OwnBackend");
  }

  @Test
  void theGeneratorBringsNoSlf4jBackend() {
    ClassLoader loader = Generator.class.getClassLoader();
    assertThat(loader.getResource("org/slf4j/impl/StaticLoggerBinder.class")).isNull();
    assertThat(loader.getResource("META-INF/services/org.slf4j.spi.SLF4JServiceProvider")).isNull();
  }
}
