package dev.selvage.cli;

import static java.util.stream.Collectors.joining;

import dev.selvage.generator.InMemoryCompiler;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;

@Command(
    name = "classpath",
    description = "Prints the class path that generated code compiles and runs against.")
final class ClasspathCommand extends Subcommand {
  @Override
  void run(Terminal terminal) throws IOException {
    String path =
        InMemoryCompiler.runtimeClassPath().stream()
            .map(Path::toString)
            .collect(joining(File.pathSeparator));
    terminal.print(writer -> writer.append(path).append('\n'));
  }
}
