package dev.selvage.cli.solver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** A user's program, on the files of a folder. It ends with the command, however that ends. */
final class ShellProcess implements Closeable {
  static final boolean ON_WINDOWS = File.separatorChar == '\\';

  private static final int ERROR_TAIL = 1500;

  final Path in;
  final Path out;
  private final Path error;
  private final Runnable cleanUp;
  private final Thread hook = new Thread(this::end);
  private @Nullable Process process;
  private boolean ended;

  /** The clean-up follows the program's end. */
  ShellProcess(Path folder, Runnable cleanUp) throws InterruptedIOException {
    in = folder.resolve("in.csv");
    out = folder.resolve("out.csv");
    error = folder.resolve("error.txt");
    this.cleanUp = cleanUp;
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException e) {
      cleanUp.run();
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Returns one whose files go with it. */
  static ShellProcess temporary() throws IOException {
    Path folder = Files.createTempDirectory("selvage-");
    return new ShellProcess(folder, () -> FileUtils.deleteQuietly(folder.toFile()));
  }

  /** Bash where there is one, for only it passes on the functions that a user has exported. */
  static String shell() {
    return Files.isExecutable(Path.of("/bin/bash")) ? "/bin/bash" : "/bin/sh";
  }

  /** Runs a shell command, and returns its exit code. */
  int run(String command) throws IOException {
    return run(ON_WINDOWS ? List.of("cmd", "/c", command) : List.of(shell(), "-c", command));
  }

  int run(List<String> line) throws IOException {
    try {
      return start(line).waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  /**
   * Returns the end of what it wrote to standard error, with nothing that a terminal would act on.
   */
  String errorTail() throws IOException {
    try (InputStream stream = Files.newInputStream(error)) {
      stream.skipNBytes(Math.max(0, Files.size(error) - ERROR_TAIL));
      String tail =
          new String(stream.readNBytes(ERROR_TAIL), UTF_8)
              .replaceAll("[\\p{Cc}\\p{Cf}&&[^\\n\\t]]", "")
              .strip();
      return tail.isEmpty() ? "" : "\nits standard error ends:\n" + tail.indent(2).stripTrailing();
    }
  }

  private synchronized Process start(List<String> line) throws IOException {
    if (ended) {
      throw new InterruptedIOException("interrupted");
    }
    process =
        new ProcessBuilder(line)
            .redirectInput(in.toFile())
            .redirectOutput(out.toFile())
            .redirectError(error.toFile())
            .start();
    return process;
  }

  private synchronized void end() {
    ended = true;
    if (process != null && process.isAlive()) {
      // A moment to release its licence, and then no choice. The shell is told first, so that it
      // starts nothing more.
      List<ProcessHandle> before = process.descendants().toList();
      long shell = process.pid();
      process.toHandle().destroy();
      List<ProcessHandle> all =
          Stream.of(before.stream(), process.descendants(), Stream.of(process.toHandle()))
              .flatMap(some -> some)
              .distinct()
              .toList();
      all.stream().filter(each -> each.pid() != shell).forEach(ProcessHandle::destroy);
      all.stream()
          .map(each -> each.onExit().completeOnTimeout(each, 2, TimeUnit.SECONDS))
          .toList()
          .forEach(exit -> exit.join().destroyForcibly());
    }
    cleanUp.run();
  }

  @Override
  public void close() {
    end();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is already ending.
    }
  }
}
