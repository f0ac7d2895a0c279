package dev.selvage.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.selvage.cli.terminal.Terminal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** The launcher records the classes that this loads, and the JVM then starts from that archive. */
@Command(name = "rehearse", hidden = true)
public final class RehearseCommand extends Subcommand {
  @Parameters(index = "0")
  private String spec = "";

  @Parameters(index = "1")
  private String runs = "";

  @Parameters(index = "2")
  private String model = "";

  @CommandLine.Spec private @Nullable CommandSpec self;

  @Override
  void run(Terminal terminal) {
    CommandLine selvage = requireNonNull(self).root().commandLine();
    for (List<String> command :
        List.of(
            List.of("--version"),
            List.of("fit", spec, "--runs", runs, "--out", model),
            List.of("predict", spec, "--at", runs),
            List.of("predict", model, "--at", runs),
            List.of("validate", model))) {
      selvage.execute(command.toArray(String[]::new));
    }
  }
}
