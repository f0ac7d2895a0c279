package dev.selvage.engine.source;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Training;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.Functions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A spec's emulator, whose class is made only when it must predict. An automatic fit makes classes
 * of its own, so it would waste this one, and a spec of very many outputs has none.
 */
final class DeferredEmulator implements Predictor {
  private final Spec spec;
  private final Functions others;
  private final Training training;
  private @Nullable Predictor built;

  private record Untrained(Blueprint blueprint) implements Training, Blueprint.Holder {
    @Override
    public Runs runs() {
      return Runs.of(new double[0][], new double[0]);
    }

    @Override
    public boolean uses(int run, int output) {
      throw new IndexOutOfBoundsException(run);
    }

    @Override
    public double jitter() {
      return 0;
    }

    @Override
    public List<String> notes() {
      return List.of();
    }
  }

  /** The others are the functions that are not formulas. */
  DeferredEmulator(Spec spec, Functions others) {
    this.spec = spec;
    this.others = others;
    List<KnownFunction> functions = spec.functions();
    Functions all =
        (function, x) ->
            functions.get(function) instanceof KnownFunction.Written written
                ? written.formula().evaluate(x)
                : others.at(function, x);
    training =
        new Untrained(new Blueprint(spec.structure(), others.through(all), spec.packageName()));
  }

  private synchronized Predictor built() {
    if (built == null) {
      built = Classes.make(spec, others);
    }
    return built;
  }

  @Override
  public Definition definition() {
    return spec.structure();
  }

  @Override
  public Hyperparameters hyperparameters() {
    return spec.structure().hyperparameters();
  }

  @Override
  public Training training() {
    return training;
  }

  @Override
  public Predictor untrained() {
    return this;
  }

  @Override
  public Predictor withHyperparameters(Hyperparameters hyperparameters) {
    return built().withHyperparameters(hyperparameters);
  }

  @Override
  public Predictor train(Runs runs) {
    return built().train(runs);
  }

  @Override
  public void predict(double[] x, double[] result) {
    built().predict(x, result);
  }

  @Override
  public void predict(double[][] points, double[] means, double[] variances) {
    built().predict(points, means, variances);
  }

  @Override
  public void predict(double[][] points, double[] means, double[] variances, int threads) {
    built().predict(points, means, variances, threads);
  }

  @Override
  public void mean(double[][] points, double[] means) {
    built().mean(points, means);
  }

  @Override
  public double[][] covariance(double[][] points, int output, double[][] others, int otherOutput) {
    return built().covariance(points, output, others, otherOutput);
  }
}
