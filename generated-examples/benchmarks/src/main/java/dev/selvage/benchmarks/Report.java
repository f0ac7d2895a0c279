package dev.selvage.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the benchmarks and the Python peers one after another, and prints Markdown tables. */
public final class Report {
  private static final Pattern PEER =
      Pattern.compile(
          "(\\w+): train ([\\d.]+) ms, mean ([\\d.]+) us/point, mean\\+variance ([\\d.]+) us/point");
  private static final Pattern FIT_STEP = Pattern.compile("likelihood and gradient ([\\d.]+) ms");
  private static final Pattern MATRIX_RATE = Pattern.compile("dgemm: (\\d+)");

  private static final Pattern TRIANGLE = Pattern.compile("dtrmv.*: ([\\d.]+) us");

  /**
   * A shared machine is slow for minutes at a time, so each side takes its best of several rounds.
   */
  private static final int ROUNDS = 2;

  private record Row(String work, String ours, String peer, String theirs) {}

  private static final List<Row> ROWS =
      List.of(
          new Row(
              "Three inputs, one point",
              "BoundariesOnly.toy",
              "by hand",
              "BoundariesOnly.toyByHand"),
          new Row(
              "Arabidopsis, one point",
              "BoundariesOnly.arabidopsis",
              "recursion",
              "BoundariesOnly.arabidopsisRecursive"),
          new Row(
              "Six planes, one point",
              "BoundariesOnly.planes",
              "recursion",
              "BoundariesOnly.planesRecursive"),
          new Row(
              "Three inputs, batch",
              "BoundariesOnly.toyBatch",
              "our one-point loop",
              "BoundariesOnly.toy"),
          new Row(
              "Arabidopsis, batch",
              "BoundariesOnly.arabidopsisBatch",
              "our one-point loop",
              "BoundariesOnly.arabidopsis"),
          new Row(
              "Six planes, batch",
              "BoundariesOnly.planesBatch",
              "our one-point loop",
              "BoundariesOnly.planes"),
          new Row("1,000 runs, batch mean", "WithRuns.mean", "NumPy", "numpy.mean"),
          new Row("The same, Matérn 5/2", "WithRuns.Matern.mean", "NumPy's Gaussian", "numpy.mean"),
          new Row(
              "The same, all inputs warped", "WithRuns.Warped.mean", "no warps", "WithRuns.mean"),
          new Row("1,000 runs, mean and variance", "WithRuns.predict", "NumPy", "numpy.predict"),
          new Row("The same", "WithRuns.predict", "scikit-learn", "sklearn.predict"),
          new Row("The same", "WithRuns.predict", "Smile", "Smile.predict"),
          new Row("The same, portable loops", "WithRuns.predictPortable", "Smile", "Smile.predict"),
          new Row(
              "The same, two threads",
              "WithRuns.predictOnTwoThreads",
              "one thread",
              "WithRuns.predict"),
          new Row(
              "The same, all inputs warped",
              "WithRuns.Warped.predict",
              "no warps",
              "WithRuns.predict"),
          new Row("1,000 runs, one point, mean", "WithRuns.onePointMean", "Smile", "Smile.mean"),
          new Row(
              "1,000 runs, one point",
              "WithRuns.onePointPredict",
              "BLAS's `dtrmv` alone",
              "numpy.dtrmv"),
          new Row(
              "The same, all inputs warped",
              "WithRuns.Warped.onePointPredict",
              "no warps",
              "WithRuns.onePointPredict"),
          new Row(
              "1,000 runs, screening a fitted model",
              "FittedScreening.screen",
              "predicting all",
              "FittedScreening.predictAll"),
          new Row("Gradient, batch mean", "Gradients.mean", "no gradient", "WithRuns.mean"),
          new Row(
              "Gradient, batch mean and variance",
              "Gradients.predict",
              "no gradient",
              "WithRuns.predict"),
          new Row(
              "Gradient, one point, mean",
              "Gradients.onePointMean",
              "no gradient",
              "WithRuns.onePointMean"),
          new Row(
              "Gradient, one point, mean and variance",
              "Gradients.onePointPredict",
              "no gradient",
              "WithRuns.onePointPredict"),
          new Row("Training on 1,000 runs", "WithRuns.train", "NumPy", "numpy.train"),
          new Row(
              "Likelihood and gradient, 1,000 runs",
              "FitStep.likelihoodAndGradient",
              "NumPy",
              "numpy.step"),
          new Row(
              "200 runs, 100 points",
              "BlackBox.absorbed",
              "black-box recipe",
              "BlackBox.projected"));

  private final Map<String, Double> nanoseconds = new HashMap<>();
  private final Map<String, Double> bytes = new HashMap<>();
  private double matrixRate;

  private Report() {}

  public static void main(String[] arguments) throws IOException, RunnerException {
    if (arguments.length == 0) {
      new Report().ratios();
    } else if (arguments[0].equals("growth")) {
      new Report().growth();
    } else if (arguments[0].equals("many")) {
      Scaling.run(Path.of("../../docs/many-runs.svg"));
    } else {
      org.openjdk.jmh.Main.main(arguments);
    }
  }

  private void ratios() throws IOException, RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    ROWS.stream()
        .flatMap(row -> Stream.of(row.ours(), row.theirs()))
        .forEach(name -> options.include("\\." + name + "$"));
    options
        .addProfiler(GCProfiler.class)
        .warmupIterations(2)
        .measurementIterations(4)
        .measurementTime(TimeValue.milliseconds(250));
    for (int round = 0; round < ROUNDS; round++) {
      record(new Runner(options.build()).run());
      timePeers();
    }
    System.out.println(
        "\n| Work | Selvage | Against | Theirs | Speed-up | Bytes |\n|---|---|---|---|---|---|");
    ROWS.forEach(this::print);
    // The triangular solve takes n² operations for each point.
    double rate = 1e6 / (time("WithRuns.predict") - time("WithRuns.mean"));
    System.out.printf(
        Locale.ROOT,
        "%nThe variance runs at %.0f GFLOP/s: %.2f of dgemm's %.0f.%n",
        rate,
        rate / matrixRate,
        matrixRate);
  }

  private void growth() throws RunnerException {
    List<String> shapes =
        List.of(
            "100 38 2 gaussian 1",
            "1000 38 2 gaussian 1",
            "5000 38 2 gaussian 1",
            "1000 3 2 gaussian 1",
            "1000 200 2 gaussian 1",
            "1000 200 2 matern52 1",
            "1000 38 2 gaussian 20",
            "0 3 2 gaussian 20",
            "0 12 4 gaussian 1",
            "0 12 8 gaussian 1",
            "0 12 12 gaussian 1");
    record(
        new Runner(
                new OptionsBuilder()
                    .include("Growth")
                    .param("shape", shapes.toArray(String[]::new))
                    .warmupIterations(4)
                    .measurementTime(TimeValue.milliseconds(400))
                    .build())
            .run());
    System.out.println(
        "\n| Runs | Inputs | Planes | Kernel | Outputs | Mean | Mean and variance |\n|---|---|---|---|---|---|---|");
    for (String shape : shapes) {
      System.out.println(
          "| "
              + shape.replace(" ", " | ")
              + " | "
              + show(time("Growth.mean" + shape))
              + " | "
              + show(time("Growth.predict" + shape))
              + " |");
    }
  }

  private void record(Collection<RunResult> results) {
    for (RunResult result : results) {
      String name =
          result.getParams().getBenchmark().replace("dev.selvage.benchmarks.", "")
              + Objects.requireNonNullElse(result.getParams().getParam("shape"), "");

      keepBest(name, result.getPrimaryResult().getStatistics().getMin());
      Optional.ofNullable(result.getSecondaryResults().get("gc.alloc.rate.norm"))
          .ifPresent(allocated -> bytes.put(name, allocated.getScore()));
    }
  }

  private void timePeers() throws IOException {
    Process python =
        new ProcessBuilder(System.getenv().getOrDefault("PYTHON", "python3"), "peers.py")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(python.getInputStream().readAllBytes(), UTF_8);
    for (Matcher peer = PEER.matcher(output); peer.find(); ) {
      keepBest(peer.group(1) + ".train", 1e6 * Double.parseDouble(peer.group(2)));
      keepBest(peer.group(1) + ".mean", 1e3 * Double.parseDouble(peer.group(3)));
      keepBest(peer.group(1) + ".predict", 1e3 * Double.parseDouble(peer.group(4)));
    }
    Matcher step = FIT_STEP.matcher(output);
    if (step.find()) {
      keepBest("numpy.step", 1e6 * Double.parseDouble(step.group(1)));
    }
    Matcher triangle = TRIANGLE.matcher(output);
    if (triangle.find()) {
      keepBest("numpy.dtrmv", 1e3 * Double.parseDouble(triangle.group(1)));
    }
    Matcher rate = MATRIX_RATE.matcher(output);
    matrixRate = Math.max(matrixRate, rate.find() ? Double.parseDouble(rate.group(1)) : 0);
  }

  private void print(Row row) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %s | %s | %.2f | %.0f |%n",
        row.work(),
        show(time(row.ours())),
        row.peer(),
        show(time(row.theirs())),
        time(row.theirs()) / time(row.ours()),
        bytes.get(row.ours()));
  }

  private void keepBest(String name, double time) {
    nanoseconds.merge(name, time, Math::min);
  }

  private double time(String name) {
    return nanoseconds.getOrDefault(name, Double.NaN);
  }

  private static String show(double time) {
    String unit = time >= 1e6 ? "ms" : time >= 1e3 ? "µs" : "ns";
    return String.format(
        Locale.ROOT, "%.3g %s", time / (time >= 1e6 ? 1e6 : time >= 1e3 ? 1e3 : 1), unit);
  }
}
