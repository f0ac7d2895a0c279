package dev.selvage.internal.grid;

import dev.selvage.internal.update.Numbering;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.RunTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the inputs, such as a time or a position, whose values every run of a table repeats. */
public final class GridSearch {
  /** Two inputs are crossed if the table has more than this share of their pairs of values. */
  private static final double CROSSED = 0.75;

  private final int rows;
  private final List<Numbering> values;

  private GridSearch(int rows, List<Numbering> values) {
    this.rows = rows;
    this.values = values;
  }

  /** Returns the squarest grid that it finds, since the longer side decides the work. */
  public static Optional<RunGrid> in(RunSites runs) {
    RunTable table = runs.table;
    double[][] points = table.points();
    List<Numbering> values = new ArrayList<>();
    for (int input = 0; input < runs.metric.inputs; input++) {
      values.add(Numbering.of(points, input));
      if (table.columns < table.outputs || values.get(input).count() > CROSSED * table.size) {
        return Optional.empty();
      }
    }
    return new GridSearch(table.size, values).squarest(runs);
  }

  private Optional<RunGrid> squarest(RunSites runs) {
    Optional<RunGrid> best = Optional.empty();
    Set<Integer> across = Set.of();
    for (Set<Integer> block : blocks()) {
      Set<Integer> tried = new TreeSet<>(block);
      tried.addAll(across);
      int longest = best.map(RunGrid::longerSide).orElse(rows);
      Optional<RunGrid> grid =
          GridCells.of(by(input -> !tried.contains(input)), by(tried::contains))
              .filter(cells -> cells.longerSide() < longest && cells.rows > 1 && cells.columns > 1)
              .flatMap(cells -> RunGrid.of(runs, tried, cells));
      if (grid.isPresent()) {
        best = grid;
        across = tried;
      }
    }
    return best;
  }

  /** Returns the sets of inputs that change together, with the likeliest to be a time first. */
  private List<Set<Integer>> blocks() {
    // A row with a value of its own is a stray, and would only blur the pattern.
    int[] repeating =
        IntStream.range(0, rows)
            .filter(
                values.stream().map(Numbering::isShared).reduce(IntPredicate::and).orElseThrow())
            .toArray();
    List<Numbering> regular = values.stream().map(each -> each.only(repeating)).toList();
    List<Set<Integer>> blocks = new ArrayList<>();
    for (int input = 0; input < values.size(); input++) {
      Numbering own = regular.get(input);
      Set<Integer> joined = new TreeSet<>(Set.of(input));
      for (Iterator<Set<Integer>> each = blocks.iterator(); each.hasNext(); ) {
        Set<Integer> block = each.next();
        if (!block.stream().allMatch(other -> areCrossed(own, regular.get(other)))) {
          joined.addAll(block);
          each.remove();
        }
      }
      blocks.add(joined);
    }
    blocks.sort(
        Comparator.<Set<Integer>>comparingInt(Set::size)
            .thenComparingDouble(block -> -by(block::contains).effectiveCount()));
    return blocks;
  }

  private boolean areCrossed(Numbering first, Numbering second) {
    double least = CROSSED * first.effectiveCount() * second.effectiveCount();
    return least < rows && first.and(second).effectiveCount() > least;
  }

  private Numbering by(IntPredicate inputs) {
    return Numbering.joint(
        rows, IntStream.range(0, values.size()).filter(inputs).mapToObj(values::get));
  }
}
