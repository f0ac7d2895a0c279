package dev.selvage.cli.commands;

import dev.selvage.cli.options.SolverOptions;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.engine.source.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description =
        "Writes an emulator as Java source, and prints the file's path. A model's class has a static trained().")
public final class GenerateCommand extends Subcommand {
  @Parameters(paramLabel = "SPEC|MODEL", description = "A YAML spec, or a model that fit saved.")
  private String spec = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The source root; the class goes in its package's folders.")
  private Path out = Path.of("");

  @Option(
      names = "--package",
      paramLabel = "NAME",
      description = "The class's package, in place of the spec's.")
  private @Nullable String packageName;

  @Option(
      names = "--gradient",
      description = "Give the class its derivatives, as gradient: true in the spec does.")
  private boolean gradient;

  // Taken, so that a script can pass every command the same options. Nothing here needs a value.
  @SuppressWarnings("UnusedVariable")
  @Mixin
  private SolverOptions solver = new SolverOptions();

  @Override
  void run(Terminal terminal) throws IOException {
    Source source = terminal.source(spec);
    Path file =
        (gradient ? source.withGradient() : source)
            .generate(Optional.ofNullable(packageName))
            .writeUnder(out);
    terminal.print(writer -> writer.append(file.toString()).append('\n'));
  }
}
