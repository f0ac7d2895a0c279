package dev.selvage.analysis.internal.matching;

import static java.util.Objects.requireNonNull;

import dev.selvage.support.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The table of the share of some candidates that each observation rules out alone. */
public record RuledOutAlone(List<String> header, List<List<String>> rows) {
  public static RuledOutAlone of(Waves test, double[][] candidates) {
    Map<String, Target> observed = test.observed();
    List<List<String>> rows = new ArrayList<>();
    test.ruledOutAlone(candidates)
        .forEach(
            (label, share) -> {
              Target target = requireNonNull(observed.get(label));
              rows.add(
                  List.of(
                      label,
                      target.shown(),
                      Figures.number(Math.sqrt(target.variance())),
                      Figures.percentage(share)));
            });
    return new RuledOutAlone(
        List.of(
            "observation",
            "value",
            "sd, with any discrepancy",
            "rules out alone, of " + candidates.length + " candidates"),
        rows);
  }

  /** Returns nothing for one observation, which rules out just what a summary says. */
  public static Optional<String> text(Waves test, double[][] candidates) {
    if (candidates.length == 0 || test.observed().size() < 2) {
      return Optional.empty();
    }
    RuledOutAlone table = of(test, candidates);
    return Optional.of(
        Figures.table(ends(table.header), table.rows.stream().map(RuledOutAlone::ends).toList())
            .stripTrailing());
  }

  private static List<String> ends(List<String> row) {
    return List.of(row.get(0), row.get(row.size() - 1));
  }
}
