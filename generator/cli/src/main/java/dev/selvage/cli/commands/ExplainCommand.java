package dev.selvage.cli.commands;

import dev.selvage.cli.options.SolverOptions;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.generator.Explanation;
import dev.selvage.generator.Generator;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.spec.Spec;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Shows a spec's groups, order, routes, formulas and operation counts.")
public final class ExplainCommand extends Subcommand {
  @Parameters(paramLabel = "SPEC|MODEL", description = "A YAML spec, or a model that fit saved.")
  private String spec = "";

  @Option(names = "--latex", description = "Write the formulas for LaTeX's amsmath.")
  private boolean latex;

  // Taken, so that a script can pass every command the same options. Nothing here needs a value.
  @SuppressWarnings("UnusedVariable")
  @Mixin
  private SolverOptions solver = new SolverOptions();

  @Override
  void run(Terminal terminal) throws IOException {
    List<Spec> parts = terminal.source(spec).parts();
    terminal.print(
        writer -> {
          for (Spec part : parts) {
            if (parts.size() > 1) {
              writer.write((latex ? "% " : "") + "Output " + part.outputs().get(0).name() + "\n");
            }
            Program program = Generator.program(part);
            writer.write(latex ? Explanation.latex(program) : Explanation.text(program));
          }
        });
  }
}
