package dev.selvage.cli.options;

import dev.selvage.analysis.Implausibility;
import dev.selvage.cli.points.ObservedTable;
import dev.selvage.cli.points.TableOptions;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.UsageException;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Option;

/** The observations, and the rule by which they rule a point out. */
public final class ObservationOptions {
  @Option(
      names = "--observed",
      required = true,
      paramLabel = "CSV",
      description =
          "Columns output, value, and variance or sd; or lower and upper. Optionally discrepancy, and any input, such as a time, at which each was observed.")
  public String file = "";

  @Option(
      names = "--cutoff",
      paramLabel = "C",
      description = "Rule out above this implausibility (default: 3).")
  private double cutoff = 3;

  @Option(
      names = "--rank",
      paramLabel = "K",
      description = "Judge by the K-th largest implausibility (default: 1).")
  private int rank = 1;

  @Option(names = "--noise", description = "Each observation is like one run of a noisy simulator.")
  private boolean noise;

  @Option(names = "--no-noise", description = "Each is like the mean of many runs (the default).")
  private boolean noNoise;

  public Implausibility test(Terminal terminal, TableOptions tables, List<ObservedTable.Wave> waves)
      throws IOException {
    if (noise && noNoise) {
      throw new UsageException("selvage: give only one of --noise and --no-noise");
    }
    Implausibility test =
        ObservedTable.read(terminal, tables, file, waves).withRank(rank).withCutoff(cutoff);
    return noise || noNoise ? test.withNoise(noise) : test;
  }
}
