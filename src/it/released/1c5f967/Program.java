import dev.selvage.Definition;
import dev.selvage.Emulator;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.MultiEmulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Scale;
import dev.selvage.analysis.Candidates;
import dev.selvage.analysis.Design;
import dev.selvage.analysis.Diagnostics;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Observation;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.Region;
import dev.selvage.analysis.Samples;
import dev.selvage.analysis.SavedModel;
import dev.selvage.analysis.Screening;
import dev.selvage.analysis.Sensitivity;
import dev.selvage.analysis.Survivor;
import dev.selvage.analysis.Validation;
import dev.selvage.engine.Emulators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * A user's program. It prints a line of numbers for each thing that it does. A better search or
 * estimate is no break, so of those it prints only whether they do their job, as 1 or 0.
 */
public final class Program {
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Emulator ridge = SavedModel.read(folder.resolve("ridge.json")).loadInto(new RidgeEmulator());
    MultiEmulator parts = YieldEmulator.trained();

    oneOutput(folder, ridge);
    jointOutputs(folder);
    outputsApart(folder, parts);
    validate(ridge);
    design(ridge);
    match(ridge, parts);
    sensitivity(ridge);
    sample(ridge);
  }

  private static double[] ridge(double[] x) {
    return new double[] {Math.sin(x[2] - x[1]) * Math.cos(x[0] * x[0]) + 0.1 * x[3]};
  }

  private static double[] blend(double[] x) {
    return new double[] {(1 + x[1]) * Math.exp(2 * x[0]), x[1] + Math.sin(4 * x[0])};
  }

  private static double[] massAndHeat(double[] x) {
    double logT = Math.log(x[1]);
    return new double[] {
      x[1] * Math.exp(Math.sin(5 * x[0]) * (1 + Math.cos(2 * x[2] + logT))),
      Math.sin(5 * Math.sqrt(x[0] + 0.03)) + Math.sin(2 * logT)
    };
  }

  private static void oneOutput(Path folder, Emulator loaded) throws IOException {
    RidgeEmulator untrained = new RidgeEmulator();
    Hyperparameters other =
        untrained.hyperparameters().withWarp(-1, 0, 0, 0).withRoughness(0.05).withVariance(2);
    describe("ridge", loaded);
    showWithGradients("ridge-untrained", untrained);
    showWithGradients("ridge-changed", untrained.withHyperparameters(other));
    showWithGradients("ridge-loaded", loaded);
    showWithGradients("ridge-more-runs", loaded.train(runs(loaded, Program::ridge, 5)));
    showWithGradients("ridge-read", Emulators.read(folder.resolve("ridge.json")));
    show("ridge-parsed", Emulators.parse(Files.readString(folder.resolve("ridge.yaml"))));
    show("ridge-saved-again", savedAgain(loaded).loadInto(untrained));

    double[] x = {0.7, 1.4, 4.2, 0.3};
    double[] onTheWall = {0.7, 3, 3, 0.3};
    print("ridge-scalars", untrained.mean(0.7, 1.4, 4.2, 0.3), untrained.variance(x));
    print("ridge-one-pair", loaded.covariance(x, new double[] {0.9, 1.5, 4, 0.8}));
    print("ridge-on-the-wall", loaded.mean(onTheWall), loaded.variance(onTheWall));
    print("ridge-flat", loaded.predictFlat(x, false));
  }

  private static void jointOutputs(Path folder) throws IOException {
    BlendEmulator untrained = new BlendEmulator(q -> 1 + q);
    untrained.checkBoundaries();
    SavedModel model = SavedModel.read(folder.resolve("blend.json"));
    MultiEmulator loaded = model.loadInto(untrained);
    describe("blend", loaded);
    showWithGradients("blend-untrained", untrained);
    showWithGradients("blend-loaded", loaded);
    show("blend-more-runs", loaded.train(runs(loaded, Program::blend, 4)));
    print("blend-noise", loaded.noise(new double[] {0.4, 0.6}, 1, 1));
    check("another-function-is-refused", fails(() -> model.loadInto(new BlendEmulator(q -> 2))));
  }

  private static void outputsApart(Path folder, MultiEmulator embedded) throws IOException {
    Predictor read = Emulators.read(folder.resolve("yield.json"));
    describe("yield-embedded", embedded);
    describe("yield-read", read);
    show("yield-embedded", embedded);
    show("yield-read", read);
    print("yield-untrained", embedded.untrained().meanFlat(new double[] {0.3, 2, 0.5}, false));
    show("yield-saved-again", savedAgain(embedded).loadInto(read.untrained()));

    Runs whole = runs(embedded, Program::massAndHeat, 4);
    double[][] results = whole.outputs();
    results[1][0] = Double.NaN;
    show("yield-more-runs", embedded.train(Runs.of(whole.inputs(), results)));

    double[] runWithNoHeat = {0.88, 3.59, 0.44};
    double[] result = new double[4];
    embedded.predict(runWithNoHeat, result);
    print("yield-at-a-missing-result", result[0], result[2], result[3]);
  }

  private static void validate(Emulator ridge) {
    Diagnostics test = Validation.against(ridge, runs(ridge, Program::ridge, 30)).outputs().get(0);
    print("test-runs", test.rmse(), test.q2(), test.maspe(), test.coverage(2));
    print("leave-one-out", Validation.leaveOneOut(ridge).outputs().get(0).rmse());
  }

  private static void design(Emulator ridge) {
    double[][] cube = Design.maximin(ridge, 6, 1, Progress.NONE);
    Definition.Input u = ridge.definition().inputs().get(0);
    check(
        "a-hypercube-fills-each-stratum",
        Arrays.stream(cube).mapToInt(x -> (int) (6 * u.fractionOf(x[0]))).distinct().count() == 6);

    double[][] candidates = points(ridge, 3, 100);
    double[][] chosen = Design.minimumVariance(ridge, 6, candidates, 1, Progress.NONE);
    check(
        "a-design-beats-random-runs",
        chosen.length == 6
            && varianceLeft(ridge, chosen, candidates)
                < varianceLeft(ridge, points(ridge, 4, 6), candidates));
  }

  private static double varianceLeft(Emulator emulator, double[][] runs, double[][] points) {
    Emulator trained =
        emulator.train(runs, Arrays.stream(runs).mapToDouble(x -> ridge(x)[0]).toArray());
    return Arrays.stream(points).mapToDouble(trained::variance).sum();
  }

  private static void match(Emulator ridge, MultiEmulator parts) {
    Implausibility test = Implausibility.of(new Observation(ridge, "f", 0.9, 1e-3, 1e-4));
    Implausibility later = Implausibility.of(new Observation(ridge, "f", 0.7, 1e-3, 0));
    double[][] points = points(ridge, 2, 4);
    print("implausibility", test.at(points));
    print("implausibility-of-waves", test.and(later).at(points));
    print(
        "implausibility-of-a-part",
        Implausibility.of(new Observation(parts, "heat", 1, 0.01, 0)).at(points(parts, 2, 3)));
    print(
        "survivors-of-a-lower-cutoff",
        DoubleStream.of(test.withCutoff(1).screen(points(ridge, 2, 200)))
            .filter(Double::isFinite)
            .count());

    List<Survivor> survivors = new ArrayList<>();
    new Screening(test, 4000, 1).run(2, survivors::add, Progress.NONE);
    Survivor first = survivors.get(0);
    print("screening", survivors.size(), first.index(), first.implausibility());
    print("first-survivor", first.point());

    Region region = Region.find(test, 20, 1, 2, Progress.NONE);
    print("region-points", region.points().length, region.conflicts().size());
    check("they-survive", DoubleStream.of(test.at(region.points())).allMatch(each -> each <= 3));
    check("its-volume-is-the-share", near(region.volume(), survivors.size() / 4000.0, 0.05));
  }

  private static void sensitivity(Emulator ridge) {
    Sensitivity study = Sensitivity.of(ridge, 1, 2, Progress.NONE);
    double[] means = Arrays.stream(points(ridge, 5, 4000)).mapToDouble(ridge::mean).toArray();
    double mean = DoubleStream.of(means).average().orElseThrow();
    double variance = DoubleStream.of(means).map(f -> (f - mean) * (f - mean)).sum() / means.length;
    Arrays.sort(means);
    check("sensitivity-mean", near(study.mean(0), mean, 0.03));
    check("sensitivity-deviation", near(study.standardDeviation(0), Math.sqrt(variance), 0.03));
    check("sensitivity-median", near(study.quantile(0, 0.5), means[means.length / 2], 0.05));

    // Jansen's estimate of a total index: half the mean squared change when one input is redrawn.
    double[][] points = points(ridge, 6, 4000);
    double[][] others = points(ridge, 7, 4000);
    for (int input = 0; input < 4; input++) {
      double sum = 0;
      for (int i = 0; i < points.length; i++) {
        double[] moved = points[i].clone();
        moved[input] = others[i][input];
        sum += Math.pow(ridge.mean(points[i]) - ridge.mean(moved), 2);
      }
      Sensitivity.Index index = study.index(0, input);
      check(
          "sensitivity-index-" + input,
          near(index.total(), sum / (2 * points.length * variance), 0.06)
              && index.first() < index.total() + 0.02);
    }
  }

  private static void sample(Emulator ridge) {
    double[][] point = points(ridge, 2, 1);
    double mean = ridge.mean(point[0]);
    double spread =
        Arrays.stream(Samples.draw(ridge, point, 2000, 1))
            .mapToDouble(draw -> (draw[0] - mean) * (draw[0] - mean))
            .average()
            .orElseThrow();
    check("draws-have-the-variance", near(spread / ridge.variance(point[0]), 1, 0.15));
  }

  private static void describe(String name, Predictor emulator) {
    List<Predictor> parts = emulator.parts().isEmpty() ? List.of(emulator) : emulator.parts();
    print(name + "-runs-and-parts", emulator.training().runs().size(), emulator.parts().size());
    for (Predictor part : parts) {
      Definition definition = part.definition();
      Hyperparameters numbers = part.hyperparameters();
      print(
          name + "-structure",
          definition.inputs().stream().filter(Definition.Input::active).count(),
          definition.inputs().stream().filter(Definition.Input::warped).count(),
          definition.outputs().stream().filter(output -> output.scale() == Scale.LOG).count(),
          definition.boundaries().stream().mapToInt(each -> each.movingPins().size()).sum());
      print(name + "-theta", numbers.theta());
      print(name + "-warp", numbers.warp());
      print(name + "-prior", numbers.variance(0), numbers.nugget(), numbers.roughness());
    }
  }

  private static void show(String name, Predictor emulator) {
    double[][] points = points(emulator, 2, 2);
    int outputs = emulator.definition().outputs().size();
    double[] means = new double[2 * outputs];
    double[] variances = new double[means.length];
    double[] one = new double[means.length];
    emulator.predict(points, means, variances);
    emulator.predict(points[0], one);
    print(name + "-means", means);
    print(name + "-variances", variances);
    print(name + "-one-point", one);
    print(name + "-covariance", emulator.covariance(points)[0]);
  }

  private static void showWithGradients(String name, Predictor emulator) {
    show(name, emulator);
    double[][] points = points(emulator, 2, 2);
    int size = emulator.definition().outputs().size() * (1 + points[0].length);
    double[] one = new double[2 * size];
    double[] batch = new double[2 * size];
    emulator.predictGradient(points[0], one);
    emulator.meanGradient(points, batch, 2);
    print(name + "-gradient", one);
    print(name + "-mean-gradients", batch);
  }

  private static SavedModel savedAgain(Predictor emulator) throws IOException {
    Path file = Files.createTempFile("model", ".json");
    try {
      SavedModel.save(emulator, file);
      return SavedModel.read(file);
    } finally {
      Files.delete(file);
    }
  }

  private static Runs runs(Predictor emulator, UnaryOperator<double[]> simulator, int count) {
    double[][] points = points(emulator, 1, count);
    return Runs.of(points, Arrays.stream(points).map(simulator).toArray(double[][]::new));
  }

  private static double[][] points(Predictor emulator, long seed, int count) {
    return new Candidates(emulator.definition(), seed).range(0, count);
  }

  private static boolean fails(Runnable action) {
    try {
      action.run();
      return false;
    } catch (EmulatorException e) {
      return true;
    }
  }

  private static boolean near(double value, double expected, double tolerance) {
    return Math.abs(value - expected) < tolerance;
  }

  private static void check(String name, boolean holds) {
    System.out.println(name + " " + (holds ? 1 : 0));
  }

  private static void print(String name, double... numbers) {
    System.out.println(name + " " + Arrays.toString(numbers).replaceAll("[\\[\\],]", ""));
  }
}
