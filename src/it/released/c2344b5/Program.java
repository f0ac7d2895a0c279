import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.Candidates;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.SavedModel;
import dev.selvage.analysis.Validation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** A user's program. It prints a line of numbers for each thing that it does. */
public final class Program {
  public static void main(String[] arguments) throws IOException {
    use(
        new TangleEmulator(),
        x ->
            new double[] {
              Math.log(x[1] + x[0]) * Math.sin(x[0]) + Math.expm1(x[2]) / x[2] + Math.cos(x[3])
            },
        Path.of(arguments[0], "tangle.json"));
    use(
        new PairEmulator(x -> new double[] {Math.sin(3 * x), x}),
        x -> new double[] {Math.sin(3 * x[0]) + x[1], x[0] * Math.exp(x[1])},
        Path.of(arguments[0], "pair.json"));
  }

  private static void use(Predictor emulator, UnaryOperator<double[]> simulator, Path model)
      throws IOException {
    Runs runs = runs(emulator, simulator, 0, 12);
    show("untrained", emulator);
    show("longer", emulator.withHyperparameters(emulator.hyperparameters().withTheta(1.3)));
    show("trained", emulator.train(runs));
    show("loaded", SavedModel.read(model).loadInto(emulator));

    // A better fit is no break, so only its worth is printed.
    Runs more = runs(emulator, simulator, 0, 40);
    Runs tests = runs(emulator, simulator, 40, 200);
    Predictor fitted = emulator.withHyperparameters(new Fit().run(emulator, more).hyperparameters());
    double gain = error(emulator.train(more), tests) / error(fitted.train(more), tests);
    System.out.println("fitting-halves-the-error " + (gain > 2 ? 1 : 0));
  }

  private static Runs runs(
      Predictor emulator, UnaryOperator<double[]> simulator, int first, int count) {
    double[][] points = new Candidates(emulator.definition(), 1).range(first, count);
    return Runs.of(points, Arrays.stream(points).map(simulator).toArray(double[][]::new));
  }

  private static double error(Predictor emulator, Runs tests) {
    return Validation.against(emulator, tests).outputs().get(0).rmse();
  }

  private static void show(String name, Predictor emulator) {
    double[][] points = new Candidates(emulator.definition(), 2).range(0, 2);
    double[] means = new double[2 * emulator.definition().outputs().size()];
    double[] variances = new double[means.length];
    double[] one = new double[means.length];
    emulator.predict(points, means, variances);
    emulator.predict(points[0], one);
    for (double[] numbers : new double[][] {means, variances, one, emulator.covariance(points)[0]}) {
      System.out.println(name + " " + Arrays.toString(numbers).replaceAll("[\\[\\],]", ""));
    }
  }
}
