package dev.selvage.analysis.internal.choice;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.search.Coordinate;
import dev.selvage.analysis.internal.search.FitSpace;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.Search;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Drops the inputs that a candidate is likelier without. */
final class Pruning {

  private Pruning() {}

  static Candidate of(Candidate best, FitProblem problem) {
    FitSpace space = best.posterior().space();
    double[] point = best.peak().point();
    Set<Integer> open = problem.open("active");
    // A boundary needs its inputs, and a stated warp its own.
    List<Coordinate> droppable =
        IntStream.of(space.indicesOf(Coordinate.Kind.THETA))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -point[i]))
            .map(space.coordinates::get)
            .filter(
                each ->
                    each.inputs().size() == 1
                        && !each.movesSites()
                        && open.containsAll(each.inputs())
                        && !problem.statesInput(each.inputs().get(0), "warp"))
            .toList();
    long active =
        best.posterior().evidence().untrained().definition().inputs().stream()
            .filter(Definition.Input::active)
            .count();

    Set<Integer> inactive = new TreeSet<>();
    double cost = best.posterior().costOfRuns(point);
    for (Coordinate coordinate : droppable) {
      FitSpace fewer =
          space
              .holding(coordinate::equals, Coordinate.ENDLESS)
              .holding(
                  each ->
                      each.kind() == Coordinate.Kind.WARP
                          && each.inputs().equals(coordinate.inputs()),
                  0);
      double tried =
          inactive.size() + 1 < active
              ? best.posterior().in(fewer).costOfRuns(fewer.clamp(point))
              : Double.POSITIVE_INFINITY;
      if (tried < cost) {
        inactive.addAll(coordinate.inputs());
        space = fewer;
        cost = tried;
      }
    }
    Posterior pruned = best.posterior().in(space);
    return inactive.isEmpty()
        ? best
        : new Candidate(
            best.form().withInactive(inactive),
            best.trial(),
            pruned,
            new Search(pruned).polish(pruned, best.peak()));
  }
}
