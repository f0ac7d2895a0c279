package dev.selvage.cli;

import dev.selvage.generator.Generator;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Writes a spec's emulator as Java source, and prints the file's path.")
final class GenerateCommand extends Subcommand {
  @Parameters(paramLabel = "SPEC", description = "The YAML spec.")
  private String spec = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The source root; the class goes in its package's folders.")
  private Path out = Path.of("");

  @Override
  void run(Terminal terminal) throws IOException {
    Path file = Generator.source(Source.open(terminal, spec).spec()).writeUnder(out);
    terminal.print(writer -> writer.append(file.toString()).append('\n'));
  }
}
