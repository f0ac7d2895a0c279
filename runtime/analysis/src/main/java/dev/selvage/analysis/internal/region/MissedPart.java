package dev.selvage.analysis.internal.region;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.matching.Waves;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * The way to a part that the populations lost to a wider basin. It closes in on one of that part's
 * points, and counts only survivors that are not yet known.
 */
record MissedPart(Waves test, Particle centre, Known known) implements Stage {
  @Override
  public double[] screen(double[][] points, double limit) {
    List<Definition.Input> inputs = test.definition.inputs();
    double[] measures = test.screen(points, test.cutoff);
    for (int k = 0; k < points.length; k++) {
      double[] x = points[k];
      double[] place =
          IntStream.range(0, x.length)
              .mapToDouble(input -> inputs.get(input).fractionOf(x[input]))
              .toArray();
      if (Double.isNaN(measures[k]) || !known.lacks(place)) {
        measures[k] = Math.nextUp(test.cutoff) * (1 + MathArrays.distance(place, centre.place()));
      }
      measures[k] = measures[k] <= limit ? measures[k] : Double.NaN;
    }
    return measures;
  }
}
