package dev.selvage.internal.assembly;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Training;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.scale.NaturalCovariance;
import dev.selvage.internal.scale.NaturalUnits;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.internal.training.LaterRuns;
import dev.selvage.support.Pool;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An emulator of its outputs on other scales, or under a stand-in name, shown as its spec has it.
 */
public abstract class View implements Predictor {
  final Predictor latent;
  final Structure shown;
  final NaturalUnits units;

  /** For the means and variances at two points. */
  final Pool<double[][]> moments;

  private final Shown training;
  private final @Nullable Predictor untrained;

  /** The runs in natural units, and the way to the emulator behind the view. */
  record Shown(Predictor latent, Structure structure, Runs runs, List<String> before)
      implements Training, Blueprint.Holder {
    @Override
    public boolean uses(int run, int output) {
      return latent.training().uses(run, output);
    }

    @Override
    public double jitter() {
      return latent.training().jitter();
    }

    @Override
    public List<String> notes() {
      return Stream.concat(before.stream(), latent.training().notes().stream()).toList();
    }

    @Override
    public Blueprint blueprint() {
      return Blueprint.of(latent).with(structure);
    }
  }

  View(Shown training, @Nullable Predictor untrained) {
    this.training = training;
    this.untrained = untrained;
    latent = training.latent();
    shown = training.structure();
    units = new NaturalUnits(shown);
    moments = new Pool<>(() -> new double[2][2 * shown.outputs().size()]);
  }

  /**
   * Returns a view of an untrained emulator. If a generated class stands for the view, it is the
   * face.
   */
  public static Predictor of(Predictor latent, Structure shown, @Nullable Predictor face) {
    return make(new Shown(latent, shown, latent.training().runs(), List.of()), face);
  }

  /** Returns an untrained emulator of one output, with another name for that output. */
  public static Predictor renamed(Predictor emulator, String output) {
    return of(latentOf(emulator), Blueprint.of(emulator).structure().renamed(output), null);
  }

  /** Returns the emulator behind a view, or any other as it is. */
  public static Predictor latentOf(Predictor emulator) {
    return emulator.training() instanceof Shown view ? view.latent() : emulator;
  }

  private static Predictor make(Shown training, @Nullable Predictor untrained) {
    return training.structure().outputs().size() == 1
        ? new SingleView(training, untrained)
        : new MultiView(training, untrained);
  }

  @Override
  public final Definition definition() {
    return shown;
  }

  @Override
  public final Hyperparameters hyperparameters() {
    return latent.hyperparameters();
  }

  @Override
  public final Training training() {
    return training;
  }

  @Override
  public Predictor untrained() {
    return untrained == null ? this : untrained;
  }

  @Override
  public Predictor withHyperparameters(Hyperparameters hyperparameters) {
    return untrained == null
        ? of(latent.withHyperparameters(hyperparameters), shown, null)
        : untrained.withHyperparameters(hyperparameters).train(training.runs());
  }

  @Override
  public Predictor train(Runs runs) {
    return trainedOnAll(this, JoinedRuns.forTraining(this, runs));
  }

  /** Trains an emulator of one part on runs that begin with its own. */
  static Predictor trainedOnAll(Predictor emulator, JoinedRuns all) {
    if (all.runs().size() == 0) {
      return emulator.untrained();
    }
    if (!(emulator.training() instanceof Shown view)) {
      return LaterRuns.train(emulator, all);
    }
    Runs emulated = EmulatedRuns.of(view.structure(), all.runs());
    Predictor trained = LaterRuns.train(view.latent(), new JoinedRuns(emulated, List.of()));
    return make(
        new Shown(trained, view.structure(), all.runs(), all.notes()), emulator.untrained());
  }

  @Override
  public final void predict(double[] x, double[] result) {
    latent.predict(x, result);
    units.ofPoint(result);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances) {
    latent.predict(points, means, variances);
    units.ofBatch(means, variances);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances, int threads) {
    latent.predict(points, means, variances, threads);
    units.ofBatch(means, variances);
  }

  @Override
  public final void mean(double[][] points, double[] means) {
    latent.mean(points, means);
    units.ofBatch(means, null);
  }

  @Override
  public final void meanGradient(double[] x, double[] result) {
    Moments.MEAN.at(latent, x, result);
    units.ofSlopes(Moments.MEAN, result);
  }

  @Override
  public final void meanGradient(double[][] points, double[] results, int threads) {
    Moments.MEAN.at(latent, points, results, threads);
    units.ofSlopes(Moments.MEAN, results);
  }

  @Override
  public final void predictGradient(double[] x, double[] result) {
    Moments.MEAN_AND_VARIANCE.at(latent, x, result);
    units.ofSlopes(Moments.MEAN_AND_VARIANCE, result);
  }

  @Override
  public final void predictGradient(double[][] points, double[] results, int threads) {
    Moments.MEAN_AND_VARIANCE.at(latent, points, results, threads);
    units.ofSlopes(Moments.MEAN_AND_VARIANCE, results);
  }

  @Override
  public final double[][] covariance(
      double[][] points, int output, double[][] others, int otherOutput) {
    double[][] matrix = latent.covariance(points, output, others, otherOutput);
    NaturalCovariance.apply(
        matrix,
        units.scale(output),
        momentsAt(points, output),
        units.scale(otherOutput),
        momentsAt(others, otherOutput));
    return matrix;
  }

  @Override
  public final double noise(double[] x, int output, int otherOutput) {
    double noise = latent.noise(x, output, otherOutput);
    if (noise == 0 || (units.scale(output).isIdentity() && units.scale(otherOutput).isIdentity())) {
      return noise;
    }
    double[][] point = {x};
    double[] exact = new double[2 * shown.outputs().size()];
    latent.predict(x, exact);
    double[] noisy = exact.clone();
    IntStream.of(output, otherOutput)
        .distinct()
        .forEach(each -> noisy[2 * each + 1] += latent.noise(x, each, each));
    double covariance =
        output == otherOutput
            ? exact[2 * output + 1]
            : latent.covariance(point, output, point, otherOutput)[0][0];
    return natural(noisy, output, noisy, otherOutput, covariance + noise)
        - natural(exact, output, exact, otherOutput, covariance);
  }

  /** Returns a latent covariance of outputs at two points in natural units. */
  final double naturalBetween(
      double[] x, int output, double[] other, int otherOutput, double covariance) {
    double[][] space = moments.take();
    latent.predict(x, space[0]);
    latent.predict(other, space[1]);
    double natural = natural(space[0], output, space[1], otherOutput, covariance);
    moments.giveBack(space);
    return natural;
  }

  /** As that, from each point's latent means and variances. */
  private double natural(
      double[] here, int output, double[] there, int otherOutput, double covariance) {
    return NaturalCovariance.of(
        units.scale(output),
        here[2 * output],
        here[2 * output + 1],
        units.scale(otherOutput),
        there[2 * otherOutput],
        there[2 * otherOutput + 1],
        covariance);
  }

  private double[][] momentsAt(double[][] points, int output) {
    int outputs = shown.outputs().size();
    double[] means = new double[points.length * outputs];
    double[] variances = new double[means.length];
    latent.predict(points, means, variances);
    return Dense.matrix(
        points.length, 2, (point, k) -> (k == 0 ? means : variances)[point * outputs + output]);
  }
}
