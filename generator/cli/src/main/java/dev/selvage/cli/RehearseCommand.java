package dev.selvage.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The launcher records the classes that this loads, and the JVM then starts from that archive. */
@Command(name = "rehearse", hidden = true)
final class RehearseCommand extends Subcommand {
  @Parameters(index = "0")
  private String spec = "";

  @Parameters(index = "1")
  private String runs = "";

  @Parameters(index = "2")
  private String model = "";

  @Override
  void run(Terminal terminal) {
    Main.run(terminal, "--version");
    Main.run(terminal, "fit", spec, "--runs", runs, "--out", model);
    Main.run(terminal, "predict", spec, "--at", runs);
    Main.run(terminal, "predict", model, "--at", runs);
    Main.run(terminal, "validate", model);
  }
}
