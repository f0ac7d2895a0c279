package dev.selvage.benchmarks;

import dev.selvage.Emulator;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.examples.ArabidopsisEmulator;
import org.openjdk.jmh.annotations.Benchmark;

/** One step of a fit to 1,000 Arabidopsis runs, with both boundaries, on one thread. */
public class FitStep extends Timed {
  private final Posterior posterior;
  private final double[] point;

  public FitStep() {
    Emulator untrained = new ArabidopsisEmulator();
    posterior = Posterior.of(untrained, Shapes.runs(untrained, 1000), new FitOptions(), 1);
    point = posterior.centre();
  }

  @Benchmark
  public double[] likelihoodAndGradient() {
    return posterior.at(point).orElseThrow().gradient().get();
  }
}
