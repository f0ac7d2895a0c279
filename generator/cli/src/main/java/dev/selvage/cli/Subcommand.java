package dev.selvage.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** What the commands share. Picocli sets their annotated fields. */
abstract class Subcommand implements Callable<Integer> {
  @CommandLine.ParentCommand private @Nullable Main main;

  abstract void run(Terminal terminal) throws IOException;

  @Override
  public final Integer call() throws IOException {
    run(requireNonNull(main).terminal);
    return 0;
  }

  static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }
}
