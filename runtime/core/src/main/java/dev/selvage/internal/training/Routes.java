package dev.selvage.internal.training;

import dev.selvage.EmulatorException;
import dev.selvage.Route;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.dense.DenseUpdate;
import dev.selvage.internal.dense.RunMatrix;
import dev.selvage.internal.grid.GridArrangement;
import dev.selvage.internal.grid.GridCells;
import dev.selvage.internal.grid.GridSearch;
import dev.selvage.internal.grid.GridUpdate;
import dev.selvage.internal.grid.RunGrid;
import dev.selvage.internal.neighbours.Conditionals;
import dev.selvage.internal.neighbours.NeighbourUpdate;
import dev.selvage.internal.update.Arrangement;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.RunTable;
import dev.selvage.internal.update.RunUpdate;
import dev.selvage.internal.update.WidenedUpdate;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Chooses the route that suits a table, and sets the table out on it. */
public final class Routes {
  /** Beyond so many sites, a dense fit takes minutes. */
  private static final int MOST_DENSE = 4000;

  /** Up to so many sites, a dense fit is as quick as any. */
  private static final int FEWEST_ON_A_GRID = 1200;

  /**
   * An eigensolver is far slower than a Cholesky factor, so a grid's sides must be much shorter.
   */
  private static final int SHORTER = 8;

  private static final int LONGEST_SIDE = 1000;

  private Routes() {}

  /**
   * Returns the route that suits a table, or else one that is forced, if the table can take it. The
   * class must have each kind of noise that it may end up with.
   */
  public static Route choose(Optional<Route> forced, Generated generated, RunTable table) {
    forced.ifPresent(route -> require(route, generated, table));
    return forced.orElseGet(() -> suiting(generated, table));
  }

  private static Route suiting(Generated generated, RunTable table) {
    boolean isGrid =
        table.size > FEWEST_ON_A_GRID
            && GridSearch.in(new RunSites(generated, table))
                .filter(grid -> grid.longerSide() <= Math.min(LONGEST_SIDE, table.size / SHORTER))
                .isPresent();
    return isGrid ? Route.GRID : withoutAGrid(table);
  }

  private static Route withoutAGrid(RunTable table) {
    return table.size <= MOST_DENSE ? Route.DENSE : Route.NEIGHBOURS;
  }

  private static void require(Route route, Generated generated, RunTable table) {
    if (route == Route.GRID && GridSearch.in(new RunSites(generated, table)).isEmpty()) {
      throw new EmulatorException(
          "the runs cannot take the grid route; it needs each run to report the same times, with at most "
              + GridCells.MOST_IRREGULAR
              + " rows and a quarter of the table missing or extra, and no boundary, derived input or noise that ties the time to another input; leave the route to the fit");
    }
  }

  /**
   * Returns the update on the hyperparameters' route or, if that needs a grid, the best without.
   */
  public static RunUpdate update(Generated generated, RunTable table, int threads) {
    RunSites runs = new RunSites(generated, table);
    RunUpdate update =
        on(
            table.size == 0 ? Route.DENSE : generated.metric().hyperparameters.route(),
            runs,
            () -> new DenseUpdate(new RunMatrix(runs, threads)),
            grid -> new GridUpdate(grid, runs, threads),
            () -> new NeighbourUpdate(runs, threads));
    return runs.metric.widening.isNone() ? update : new WidenedUpdate(update, runs.metric);
  }

  /** The same for a likelihood. The runs must be in a random order. */
  public static Arrangement arrangement(
      Route route, Generated generated, RunTable table, Supplier<int[]> families, int threads) {
    RunSites runs = new RunSites(generated, table);
    return Routes.<Arrangement>on(
        route,
        runs,
        () -> RunMatrix.arrangement(table),
        grid -> GridArrangement.of(grid, table),
        () -> new Conditionals(runs, families.get(), threads));
  }

  private static <T> T on(
      Route route,
      RunSites runs,
      Supplier<T> dense,
      Function<RunGrid, T> ofGrid,
      Supplier<T> neighbours) {
    return switch (route) {
      case DENSE -> dense.get();
      case NEIGHBOURS -> neighbours.get();
      case GRID ->
          GridSearch.in(runs)
              .map(ofGrid)
              .orElseGet(() -> on(withoutAGrid(runs.table), runs, dense, ofGrid, neighbours));
    };
  }
}
