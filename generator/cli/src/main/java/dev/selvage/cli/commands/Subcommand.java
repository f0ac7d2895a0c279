package dev.selvage.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** What the commands share. Picocli sets their annotated fields. */
abstract class Subcommand implements Callable<Integer> {
  @CommandLine.ParentCommand private @Nullable Supplier<Terminal> parent;

  abstract void run(Terminal terminal) throws IOException;

  @Override
  public final Integer call() throws IOException {
    run(requireNonNull(parent).get());
    return 0;
  }

  /** Fails before the work, if a result could not be written or would replace one of the inputs. */
  static void requireWritable(@Nullable Path result, List<String> inputs) throws IOException {
    if (result == null) {
      return;
    }
    if (Files.isDirectory(result)) {
      throw new UsageException(result + ": this is a folder; name a file");
    }
    if (result.getParent() != null && !Files.isDirectory(result.getParent())) {
      throw new NoSuchFileException(result.getParent().toString());
    }
    for (String input : inputs) {
      if (isSameFile(result, Path.of(input))) {
        throw new UsageException(
            result
                + ": this is one of the command's inputs or results; write this one to another file");
      }
    }
  }

  private static boolean isSameFile(Path result, Path other) throws IOException {
    if (!Files.exists(result)) {
      return result.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
    return Files.isRegularFile(result) && Files.exists(other) && Files.isSameFile(result, other);
  }
}
