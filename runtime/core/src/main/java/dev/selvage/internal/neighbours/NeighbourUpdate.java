package dev.selvage.internal.neighbours;

import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.linear.Products;
import dev.selvage.internal.update.PointwiseUpdate;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.SiteWeights;
import dev.selvage.internal.update.TrainingNotes;
import dev.selvage.support.Pool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The update of each point by its own neighbours. That is an exact update on fewer data, so the
 * boundaries stay exact.
 */
public final class NeighbourUpdate extends PointwiseUpdate {
  /** So many runs' neighbourhoods stand for all, in finding the jitter. */
  private static final int PROBES = 16;

  private final NeighbourIndex index;
  private final Pool<Neighbourhood> spaces;
  private final double jitter;

  public NeighbourUpdate(RunSites runs, int threads) {
    super(runs);
    TrainingNotes.requireFinite(runs.residuals);
    index = new NeighbourIndex(runs, threads);
    spaces = new Pool<>(() -> new Neighbourhood(index));
    Neighbourhood probe = new Neighbourhood(index);
    double largest = 0;
    for (int site = 0; site < runs.table.size; site += 1 + runs.table.size / PROBES) {
      probe.turnTo(runs.fields(site), false);
      largest = Math.max(largest, probe.matrix.jitter());
    }
    jitter = largest;
  }

  @Override
  public Route route() {
    return Route.NEIGHBOURS;
  }

  @Override
  public double jitter() {
    return jitter;
  }

  @Override
  public List<String> notes(Runs given) {
    return TrainingNotes.ofJitter(jitter).stream().toList();
  }

  @Override
  protected Adjuster adjuster() {
    return new Neighbourhood(index);
  }

  @Override
  protected SiteWeights siteWeights() {
    return new Neighbourhood(index);
  }

  @Override
  protected double[][] resolved(double[][] points, int output, double[][] others, int otherOutput) {
    Neighbourhood space = spaces.take();
    ErrorCovariance rows = new ErrorCovariance(space, points, output);
    ErrorCovariance columns = new ErrorCovariance(space, others, otherOutput);
    spaces.giveBack(space);
    return points.length <= others.length
        ? rows.resolved(columns)
        : Products.transposed(columns.resolved(rows));
  }

  @Override
  public Function<int[], LeftOut> leavingOut(int threads) {
    return group -> {
      int[] left = IntStream.of(group).map(runs.table::runOf).toArray();
      return leaveOut(group, run -> Arrays.binarySearch(left, run) < 0);
    };
  }

  /**
   * Returns about so many runs to test it on, in rising order. Its runs must be in a random order.
   */
  public int[] sample(int most) {
    int count = runs.table.inputs.length;
    // The likelihood scores the first runs, and those that another seed draws.
    return IntStream.of(index.sample(most, 2, IntStream.range(0, count).map(k -> count - 1 - k)))
        .sorted()
        .toArray();
  }

  /** Predicts each of some sites from its neighbours among the allowed runs. */
  public LeftOut leaveOut(int[] sites, IntPredicate allowed) {
    Neighbourhood space = spaces.take();
    double[][] errors = new double[runs.table.columns][sites.length];
    double[] shifts = new double[errors.length];
    List<Double> variances = new ArrayList<>();
    for (int k = 0; k < sites.length; k++) {
      int site = sites[k];
      double resolved = space.adjust(runs.fields(site), allowed, shifts);
      variances.add(
          Math.max(0, runs.left[site] - resolved) + runs.ownVariance(site) + space.matrix.added());
      for (int column = 0; column < errors.length; column++) {
        errors[column][k] = runs.residuals[column][site] - shifts[column];
      }
    }
    spaces.giveBack(space);
    return new LeftOut(List.of(errors), variances);
  }
}
