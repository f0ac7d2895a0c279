package dev.selvage.spark;

import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A trained emulator's numbers, as they travel. Each executor trains once from them: the runs are
 * far smaller than their factor.
 */
final class Shipment implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] theta;
  private final double[] means;
  private final double[][] variance;
  private final double nugget;
  private final double[][] inputs;
  private final double[][] outputs;
  private transient @Nullable Predictor trained;

  Shipment(Predictor emulator) {
    Hyperparameters given = emulator.hyperparameters();
    theta = given.theta();
    means = given.means();
    variance = given.varianceMatrix();
    nugget = given.nugget();
    inputs = emulator.training().runs().inputs();
    outputs = emulator.training().runs().outputs();
  }

  synchronized Predictor unpack(Recipe<? extends Predictor> constructor) {
    if (trained == null) {
      Predictor made = constructor.make().untrained();
      trained =
          made.withHyperparameters(
                  made.hyperparameters()
                      .withTheta(theta)
                      .withMean(means)
                      .withVariance(variance)
                      .withNugget(nugget))
              .train(Runs.of(inputs, outputs));
    }
    return trained;
  }
}
