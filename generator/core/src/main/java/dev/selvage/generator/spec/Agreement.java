package dev.selvage.generator.spec;

import dev.selvage.internal.definition.Intersection;
import dev.selvage.internal.definition.Structure;
import java.util.ArrayList;
import java.util.List;

/** Checks that boundary formulas have values, and the same values where their boundaries meet. */
public final class Agreement {
  private static final int SAMPLES = 32;

  private Agreement() {}

  /** Throws with a fault for each formula that has no value, and each pair that disagrees. */
  public static void check(Spec spec) {
    Faults faults = new Faults();
    Structure outline = spec.structure();
    for (int output = 0; output < spec.outputs().size(); output++) {
      Spec.Output known = spec.outputs().get(output);
      double allowed = outline.tolerance() * Math.sqrt(outline.hyperparameters().variance(output));
      List<Intersection.Side> earlier = new ArrayList<>();
      for (Spec.Boundary boundary : spec.boundaries()) {
        if (boundary.values().get(output) instanceof KnownFunction.Written written) {
          Intersection.Side side =
              new Intersection.Side(
                  boundary.name(),
                  x -> Intersection.emulated(written.formula().evaluate(x), known.isLogged()));
          if (Intersection.samples(outline, outline.straightening().pins(boundary.name()), SAMPLES)
              .stream()
              .noneMatch(x -> Double.isFinite(side.function().applyAsDouble(x)))) {
            faults.add(
                boundary.place(),
                "the value of boundary "
                    + boundary.name()
                    + ", "
                    + Words.quote(written.text())
                    + (known.isLogged()
                        ? ", is not a positive number anywhere that it was tried, so the log scale of "
                            + known.name()
                            + " cannot take it; drop that scale, or the boundary"
                        : ", is not finite anywhere that it was tried; look for a division by zero or a logarithm of zero at "
                            + spec.describe(boundary)));
          }
          for (Intersection.Side other : earlier) {
            Intersection.disagreement(
                    outline, (known.isLogged() ? "log " : "") + known.name(), other, side, allowed)
                .ifPresent(message -> faults.add(boundary.place(), message));
          }
          earlier.add(side);
        }
      }
    }
    faults.throwIfAny();
  }
}
