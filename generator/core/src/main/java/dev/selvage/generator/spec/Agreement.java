package dev.selvage.generator.spec;

import dev.selvage.Scale;
import dev.selvage.internal.definition.Intersection;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.Structure;
import dev.selvage.spi.Numerics;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Checks that boundary formulas have values, and the same values where their boundaries meet. */
public final class Agreement {
  private static final int SAMPLES = 32;

  private static final double ROUNDING = 1e-12;

  private Agreement() {}

  /** Throws with a fault for each formula that has no value, and each pair that disagrees. */
  public static void check(Spec spec) {
    Faults faults = new Faults();
    Structure outline = spec.structure();
    for (int output = 0; output < spec.outputs().size(); output++) {
      Spec.Output known = spec.outputs().get(output);
      double allowed = outline.tolerance() * Math.sqrt(outline.hyperparameters().variance(output));
      List<Intersection.Side> earlier = new ArrayList<>();
      for (Spec.Boundary boundary : spec.absorbed()) {
        if (boundary.values().get(output) instanceof KnownFunction.Written written) {
          Intersection.Side side =
              new Intersection.Side(
                  boundary.name(), x -> known.scale().emulated(written.formula().evaluate(x)));
          objection(spec, boundary, written, known, allowed)
              .ifPresent(
                  cause ->
                      faults.add(
                          boundary.place(),
                          "the value of boundary "
                              + boundary.name()
                              + ", "
                              + Words.quote(written.text())
                              + ", "
                              + cause));
          for (Intersection.Side other : earlier) {
            Intersection.disagreement(
                    outline, known.scale().nameOf(known.name()), other, side, allowed)
                .ifPresent(message -> faults.add(boundary.place(), message));
          }
          earlier.add(side);
        }
      }
    }
    faults.throwIfAny();
  }

  private static Optional<String> objection(
      Spec spec,
      Spec.Boundary boundary,
      KnownFunction.Written written,
      Spec.Output output,
      double allowed) {
    OutputScale scale = output.scale();
    double[] values =
        Intersection.samples(
                spec.structure(), spec.structure().straightening().pins(boundary.name()), SAMPLES)
            .stream()
            .mapToDouble(written.formula()::evaluate)
            .map(
                value ->
                    scale.kind() == Scale.SQRT && Numerics.root(value, allowed) == 0 ? 0 : value)
            .filter(Double::isFinite)
            .toArray();
    if (DoubleStream.of(values).map(scale::emulated).noneMatch(Double::isFinite)) {
      String wanted =
          switch (scale.kind()) {
            case LOG -> "a positive number";
            case SQRT -> "0 or more";
            case LOGIT -> "between the ends of the range";
            default -> "finite";
          };
      return Optional.of(
          "is not "
              + wanted
              + " anywhere that it was tried"
              + (scale.kind() == Scale.RAW
                  ? "; look for a division by zero or a logarithm of zero at "
                      + spec.describe(boundary)
                  : ", so the "
                      + scale.word()
                      + " scale of "
                      + output.name()
                      + " cannot take it; drop that scale, or give the boundary absorbed: false"));
    }
    double rounding = ROUNDING * DoubleStream.of(values).map(Math::abs).max().orElseThrow();
    return DoubleStream.of(values)
        .filter(value -> value < scale.min() - rounding || value > scale.max() + rounding)
        .mapToObj(
            value ->
                "reaches "
                    + Words.number(value)
                    + ", which is outside the range of "
                    + output.name()
                    + "; correct it, or widen that range")
        .findFirst();
  }
}
