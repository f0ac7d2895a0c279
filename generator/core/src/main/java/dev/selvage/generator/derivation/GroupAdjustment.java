package dev.selvage.generator.derivation;

import dev.selvage.generator.geometry.Projection;
import java.util.List;
import java.util.SortedMap;
import org.matheclipse.core.interfaces.IExpr;

/** One group's adjustment, as the paper derives it or as the sectors do. */
interface GroupAdjustment {
  /** Returns the coefficient of f − m at each projection of a point, in the adjusted mean there. */
  SortedMap<Projection, IExpr> mean(Projection start);

  /** Returns the adjusted correlation of x and x′ over the group's blocks. */
  IExpr covariance();

  /** Returns what must be checked at construction. */
  List<Guard> guards();
}
