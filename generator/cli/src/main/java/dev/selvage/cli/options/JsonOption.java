package dev.selvage.cli.options;

import dev.selvage.cli.terminal.Terminal;
import dev.selvage.support.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's figures go for scripts. */
public final class JsonOption {
  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "Also write the figures as JSON; - prints them in place of the text.")
  private @Nullable String file;

  /** Returns the file to be written, if there is one. */
  public @Nullable Path path() {
    return file == null || file.equals("-") ? null : Path.of(file);
  }

  public void print(Terminal terminal, String text, Supplier<String> json) throws IOException {
    Path path = path();
    if (path != null) {
      AtomicFile.write(path, writer -> writer.write(json.get()));
    }
    terminal.print(writer -> writer.write("-".equals(file) ? json.get() : text));
  }
}
