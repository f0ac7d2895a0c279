package dev.selvage.analysis.internal.choice;

import dev.selvage.EmulatorException;
import dev.selvage.Route;
import dev.selvage.Scale;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A guide that mixes the time with another input leaves no grid. The dense route can afford that,
 * but neighbours lose more than a guide gains.
 */
final class GuidesOnAGrid {
  private final Function<Map<String, Scale>, Route> routeWith;

  /** The function gives the route of the plainest form with some guides, or fails. */
  GuidesOnAGrid(Function<Map<String, Scale>, Route> routeWith) {
    this.routeWith = routeWith;
  }

  /** Returns the boundaries whose guides must go. */
  List<String> tooCostly(Map<String, Scale> guides, Optional<Route> forced) {
    boolean isAtStake =
        !guides.isEmpty()
            && forced
                .map(route -> route == Route.GRID)
                .orElseGet(() -> takes(Route.NEIGHBOURS, guides))
            && takes(Route.GRID, Map.of());
    return guides.entrySet().stream()
        .filter(guide -> isAtStake && !takes(Route.GRID, Map.ofEntries(guide)))
        .map(Map.Entry::getKey)
        .toList();
  }

  private boolean takes(Route route, Map<String, Scale> guides) {
    try {
      return routeWith.apply(guides) == route;
    } catch (EmulatorException e) {
      // A fault that is not the guides' comes again in the fit.
      return false;
    }
  }
}
