package dev.selvage.internal.definition;

import dev.selvage.Definition;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Compares the functions of two boundaries where the boundaries meet. */
public final class Intersection {
  private static final int SAMPLES = 32;

  private Intersection() {}

  /**
   * A boundary's function for one output.
   *
   * @param boundary the boundary's name
   * @param function the value at a whole point on the boundary
   */
  public record Side(String boundary, ToDoubleFunction<double[]> function) {}

  /** Returns the same points on every call, spread over the ranges, with some pins applied. */
  public static List<double[]> samples(
      Definition definition, Map<Integer, Double> pins, int count) {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.generate(
            () ->
                definition.inputs().stream()
                    .mapToDouble(i -> i.valueAt(random.nextDouble()))
                    .toArray())
        .limit(count)
        .map(x -> Straightening.of(definition).place(x, pins))
        .toList();
  }

  /**
   * Returns a message if the boundaries meet and differ there by more than is allowed. Points at
   * which either function has no finite value are passed over.
   */
  public static Optional<String> disagreement(
      Structure spec, String output, Side a, Side b, double allowed) {
    Map<Integer, Double> pins = new HashMap<>(spec.straightening().pins(a.boundary()));
    for (Map.Entry<Integer, Double> pin : spec.straightening().pins(b.boundary()).entrySet()) {
      if (!pins.computeIfAbsent(pin.getKey(), input -> pin.getValue()).equals(pin.getValue())) {
        return Optional.empty();
      }
    }
    List<double[]> points =
        samples(spec, pins, SAMPLES).stream()
            .filter(x -> Arrays.stream(x).allMatch(Double::isFinite))
            .toList();
    // All are evaluated first, so that a solver's questions do not depend on its answers.
    double[] firsts =
        points.stream().mapToDouble(x -> a.function().applyAsDouble(x.clone())).toArray();
    double[] seconds =
        points.stream().mapToDouble(x -> b.function().applyAsDouble(x.clone())).toArray();
    for (int k = 0; k < firsts.length; k++) {
      double first = firsts[k];
      double second = seconds[k];
      if (Double.isFinite(first) && Double.isFinite(second) && differ(first, second, allowed)) {
        return Optional.of(
            "boundaries "
                + a.boundary()
                + " and "
                + b.boundary()
                + " disagree where they meet: "
                + output
                + " is "
                + first
                + " on "
                + a.boundary()
                + " and "
                + second
                + " on "
                + b.boundary()
                + " at "
                + Points.describe(spec.axes(), points.get(k))
                + "; correct one of them, or raise the prior's tolerance");
      }
    }
    return Optional.empty();
  }

  /** Returns whether two statements of one value differ by more than is allowed, and rounding. */
  public static boolean differ(double a, double b, double allowed) {
    return Math.abs(a - b) > allowed + 16 * Math.ulp(a);
  }
}
