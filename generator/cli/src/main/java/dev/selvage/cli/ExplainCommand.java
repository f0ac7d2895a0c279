package dev.selvage.cli;

import dev.selvage.generator.Explanation;
import dev.selvage.generator.Generator;
import dev.selvage.generator.program.Program;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Shows a spec's groups, order, routes, formulas and operation counts.")
final class ExplainCommand extends Subcommand {
  @Parameters(paramLabel = "SPEC", description = "The YAML spec.")
  private String spec = "";

  @Option(names = "--latex", description = "Write the formulas for LaTeX's amsmath.")
  private boolean latex;

  @Override
  void run(Terminal terminal) throws IOException {
    Program program = Generator.program(terminal.source(spec).spec());
    terminal.print(
        writer -> writer.write(latex ? Explanation.latex(program) : Explanation.text(program)));
  }
}
