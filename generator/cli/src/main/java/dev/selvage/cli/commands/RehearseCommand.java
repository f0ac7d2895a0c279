package dev.selvage.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.selvage.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/**
 * Does a small study in a folder. The launcher records the classes that this loads, and the JVM
 * then starts from that archive.
 */
@Command(name = "rehearse", hidden = true)
public final class RehearseCommand extends Subcommand {
  private static final String SPEC =
      """
      name: Rehearsal
      inputs: [{name: u, range: [0, 1]}, {name: v, range: [1, 2], scale: log}]
      boundaries: [{at: {u: 0}, value: sqrt(v)}, {at: {v: 1}, value: exp(u)}]
      """;

  @Parameters(index = "0")
  private Path folder = Path.of("");

  @CommandLine.Spec private @Nullable CommandSpec self;

  @Override
  void run(Terminal terminal) throws IOException {
    StringBuilder table = new StringBuilder("u,v,f\n");
    SplittableRandom random = new SplittableRandom(1);
    for (int run = 0; run < 40; run++) {
      double u = random.nextDouble();
      double v = random.nextDouble(1, 2);
      table
          .append(u)
          .append(',')
          .append(v)
          .append(',')
          .append(Math.exp(u / v) * Math.sqrt(v))
          .append('\n');
    }
    String spec = Files.writeString(folder.resolve("spec.yaml"), SPEC).toString();
    String runs = Files.writeString(folder.resolve("runs.csv"), table).toString();
    String model = folder.resolve("model.json").toString();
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
