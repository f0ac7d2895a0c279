package dev.selvage.cli.solver;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** One run of a solver, with its files. It ends with the command, however that ends. */
final class Job implements Closeable {
  private final Path folder = Files.createTempDirectory("selvage-");
  final Path in = folder.resolve("in.csv");
  final Path out = folder.resolve("out.csv");
  final Path error = folder.resolve("error.txt");

  private final Thread hook = new Thread(this::end);
  private @Nullable Process process;
  private boolean ended;

  Job() throws IOException {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Runs a shell command, and returns its exit code. */
  int run(String command) throws IOException {
    try {
      return start(command).waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Bash where there is one, for only it passes on the functions that a user has exported. */
  private synchronized Process start(String command) throws IOException {
    if (ended) {
      throw new InterruptedIOException("interrupted");
    }
    List<String> line =
        File.separatorChar == '\\'
            ? List.of("cmd", "/c", command)
            : List.of(
                Files.isExecutable(Path.of("/bin/bash")) ? "/bin/bash" : "/bin/sh", "-c", command);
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
      List<ProcessHandle> all =
          Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
      // A moment to release its licence, and then no choice.
      all.forEach(ProcessHandle::destroy);
      all.stream()
          .map(each -> each.onExit().completeOnTimeout(each, 2, TimeUnit.SECONDS))
          .toList()
          .forEach(exit -> exit.join().destroyForcibly());
    }
    FileUtils.deleteQuietly(folder.toFile());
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
