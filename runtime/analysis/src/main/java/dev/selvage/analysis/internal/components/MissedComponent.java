package dev.selvage.analysis.internal.components;

import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.analysis.internal.sampling.Places;
import dev.selvage.analysis.internal.subset.Particle;
import dev.selvage.analysis.internal.subset.Stage;
import java.util.List;

/**
 * The way to a component that the populations lost to a wider basin. It closes in on that
 * component's shape, and counts only the survivors that suit it better than the shapes of the other
 * components.
 */
record MissedComponent(Waves test, NormalApproximation shape, List<NormalApproximation> others)
    implements Stage {

  boolean claims(Particle particle) {
    return claims(particle.place());
  }

  @Override
  public double[] screen(double[][] points, double limit) {
    double[] measures = test.screen(points, test.cutoff);
    for (int k = 0; k < points.length; k++) {
      double[] place = Places.of(test.definition.inputs(), points[k]);
      if (Double.isNaN(measures[k]) || !claims(place)) {
        measures[k] = Math.nextUp(test.cutoff) * (1 + shape.distance(place, shape.centre));
      }
      measures[k] = measures[k] <= limit ? measures[k] : Double.NaN;
    }
    return measures;
  }

  private boolean claims(double[] place) {
    double own = shape.logDensity(place);
    return others.stream().allMatch(other -> other.logDensity(place) < own);
  }
}
