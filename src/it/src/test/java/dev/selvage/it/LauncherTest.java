package dev.selvage.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LauncherTest {
  private static final Path COMMAND =
      Shell.ROOT.resolve("generator/cli/target/selvage/bin/selvage");

  /** On any machine, the JVM warns that -Xloggc is deprecated. */
  @ParameterizedTest
  @CsvSource({
    "SELVAGE_OPTS=-Xloggc:gc.log, deprecated",
    "JAVA_TOOL_OPTIONS=-Xloggc:gc.log, deprecated",
    "JAVA_OPTS=-Xlog:gc -XX:+PrintGCDetails -XX:+PrintCommandLineFlags, Using"
  })
  void whatTheJvmSaysGoesToStandardError(String setting, String said, @TempDir Path folder)
      throws IOException, InterruptedException {
    List<String> command =
        List.of("env", setting, "sh", "-c", "\"$0\" --version 2> errors", COMMAND.toString());

    assertThat(Shell.run(folder, command).succeeded()).startsWith("selvage ").hasLineCount(1);
    assertThat(folder.resolve("errors")).content().contains(said);
  }

  @ParameterizedTest
  @CsvSource({"rwx------, true", "rwxrwxrwx, false"})
  void itStartsFromAnArchiveInTheCacheIfThatIsPrivate(
      String permissions, boolean isUsed, @TempDir Path folder)
      throws IOException, InterruptedException {
    Path cache = Files.createDirectory(folder.resolve("the cache"));
    Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString(permissions));
    Shell.run(
            folder,
            List.of(
                "env",
                "SELVAGE_CACHE=" + cache,
                "SELVAGE_OPTS=-Xlog:class+load:file=loaded",
                COMMAND.toString(),
                "--version"))
        .succeeded();
    assertThat(
            Files.readString(folder.resolve("loaded"))
                .contains("dev.selvage.cli.Main source: shared objects file"))
        .isEqualTo(isUsed);
    assertThat(cache.toFile().list()).hasSize(isUsed ? 1 : 0);
  }
}
