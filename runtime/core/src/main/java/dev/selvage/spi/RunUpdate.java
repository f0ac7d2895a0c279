package dev.selvage.spi;

import static dev.selvage.spi.Kernels.LANES;
import static dev.selvage.spi.Kernels.PANEL;

import dev.selvage.EmulatorException;
import dev.selvage.Runs;
import dev.selvage.Training;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The Bayes linear update by runs: the factor of their correlation matrix K, given the boundaries,
 * and the weights K⁻¹ (f − E f), in prior standard deviations.
 *
 * <p>When the outputs share weights, a site is a run and there is a vector of weights for each
 * output. Otherwise a site is one output of a run, and there is one vector.
 */
final class RunUpdate {
  /** A squared pivot this far below the largest variance is rounding error. */
  private static final double PIVOT_FLOOR = 1e-14;

  private static final double LARGEST_JITTER = 1e-6;

  final Sites sites;
  final int size;
  final double[] rows;
  final double[] columns;
  final Cholesky factor;
  final double[][] weights;

  /** The weights, negated, in panels: the kernels subtract. */
  final double[][] weightPanels;

  final Training training;
  private final Metric metric;

  /** Each site's place in a batch over the runs. */
  private final int[] places;

  RunUpdate(GeneratedPredictor emulator, Runs runs) {
    metric = emulator.metric;
    int outputs = metric.outputs;
    boolean shared = metric.layout.sharesWeights();
    RunScreen screen = new RunScreen(emulator, runs);
    Selection selection = screen.select();
    places =
        IntStream.range(0, runs.size() * outputs)
            .filter(at -> (!shared || at % outputs == 0) && !selection.setAside().get(at))
            .toArray();
    size = places.length;
    sites = new Sites(emulator, screen.inputs[0]);
    requireHeap();
    rows =
        sites.asRows(
            Arrays.stream(places)
                .mapToObj(at -> screen.inputs[at / outputs])
                .toArray(double[][]::new),
            site -> places[site] % outputs);
    columns = sites.asColumns(rows);

    double largest =
        Arrays.stream(places)
            .mapToDouble(at -> screen.variances[at] / metric.hyperparameters.variance(at % outputs))
            .max()
            .orElse(1);
    double jitter = 0;
    Optional<Cholesky> attempt = factor(0, PIVOT_FLOOR * largest);
    while (attempt.isEmpty()) {
      jitter = jitter == 0 ? Math.max(1e-15 * largest, Double.MIN_NORMAL) : 10 * jitter;
      if (jitter > LARGEST_JITTER) {
        throw new EmulatorException(
            "the runs' covariance matrix cannot be factored; shorten theta, or give the prior a nugget");
      }
      attempt = factor(jitter, jitter / 2);
    }
    factor = attempt.get();

    weights = new double[shared ? outputs : 1][];
    weightPanels = new double[(weights.length + PANEL - 1) / PANEL][size * PANEL];
    for (int vector = 0; vector < weights.length; vector++) {
      weights[vector] = solveWeights(screen, vector);
      for (int site = 0; site < size; site++) {
        weightPanels[vector / PANEL][site * PANEL + vector % PANEL] = -weights[vector][site];
      }
    }
    training = selection.with(jitter, notes(runs, jitter));
  }

  private Optional<Cholesky> factor(double jitter, double floor) {
    Tile tile = new Tile(sites);
    return Cholesky.of(
        size,
        (first, count, target) -> {
          tile.fill(sites.emulator, rows, count, columns, first / LANES, target);
          for (int site = first; site < count; site++) {
            target[site * LANES + site - first] += jitter;
            addNoise(site, count, target, site - first);
          }
        },
        floor);
  }

  /** A run's noise has covariance νΣ, so it joins the sites of that run. */
  private void addNoise(int site, int count, double[] target, int lane) {
    int outputs = metric.outputs;
    double[] correlations = metric.outputCorrelations[places[site] % outputs];
    for (int other = Math.max(0, site - outputs);
        other < Math.min(count, site + outputs);
        other++) {
      if (places[other] / outputs == places[site] / outputs) {
        target[other * LANES + lane] +=
            metric.hyperparameters.nugget() * correlations[places[other] % outputs];
      }
    }
  }

  private double[] solveWeights(RunScreen screen, int vector) {
    int outputs = metric.outputs;
    double[] solved = new double[factor.rows];
    for (int site = 0; site < size; site++) {
      int at = places[site] + vector;
      solved[site] =
          (screen.results[at / outputs][at % outputs] - screen.means[at])
              / metric.deviations[at % outputs];
    }
    factor.solve(solved);
    factor.solveTransposed(solved);
    return solved;
  }

  private List<String> notes(Runs runs, double jitter) {
    double largest = 0;
    int worst = 0;
    for (double[] vector : weights) {
      for (int site = 0; site < size; site++) {
        if (!(Math.abs(vector[site]) <= largest)) {
          largest = Math.abs(vector[site]);
          worst = site;
        }
      }
    }
    if (!Double.isFinite(largest)) {
      throw new EmulatorException(
          "the runs are too large beside the prior variance to compute with; rescale the output");
    }
    List<String> notes = new ArrayList<>();
    if (jitter > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "the runs' covariance matrix is numerically singular; added a jitter of %.0e of the"
                  + " prior variance to its diagonal",
              jitter));
    }
    // Jitter moves the mean at a run by jitter × weight, and rounding by about ulp(1) × weight.
    double miss = (jitter + Math.ulp(1.0)) * largest;
    if (miss > Math.max(metric.layout.tolerance(), 1e-6)) {
      notes.add(
          String.format(
              Locale.ROOT,
              "the mean may miss the runs by %.1e prior standard deviations, most at %s, and the"
                  + " variance does not show it: they are too rough for this theta; shorten it, fit"
                  + " it, or give the prior a nugget",
              miss,
              runs.label(places[worst] / metric.outputs)));
    }
    return notes;
  }

  private void requireHeap() {
    long needed =
        4L * size * size + 8L * size * (2L * sites.stride + 2L * Batch.TILES * LANES) + (32L << 20);
    long available = Runtime.getRuntime().maxMemory();
    if (needed > available) {
      throw new EmulatorException(
          "training on "
              + size
              + (metric.layout.sharesWeights() ? " runs" : " results of runs")
              + " needs about "
              + (needed >> 20)
              + " MB of heap, and the JVM has "
              + (available >> 20)
              + " MB; raise it with -Xmx, or use fewer runs");
    }
  }
}
