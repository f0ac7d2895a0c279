package dev.selvage.cli.commands;

import static java.util.stream.Collectors.joining;

import dev.selvage.cli.terminal.Terminal;
import dev.selvage.generator.InMemoryCompiler;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "classpath",
    description = "Prints the class path that generated code compiles and runs against.")
public final class ClasspathCommand extends Subcommand {
  @Option(
      names = "--engine",
      description =
          "Print the one that also has dev.selvage.engine and the analysis, as Python and R need.")
  private boolean engine;

  @Override
  void run(Terminal terminal) throws IOException {
    String path =
        (engine
                ? List.of(InMemoryCompiler.location(ClasspathCommand.class))
                : InMemoryCompiler.runtimeClassPath())
            .stream().map(Path::toString).collect(joining(File.pathSeparator));
    terminal.print(writer -> writer.append(path).append('\n'));
  }
}
