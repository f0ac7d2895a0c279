package dev.selvage.analysis.internal.region;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.analysis.internal.sampling.Places;
import java.util.List;
import java.util.stream.Stream;

/**
 * The way to a part that the populations lost to a wider basin. It closes in on that part, and
 * counts only survivors that are not yet known.
 */
record MissedPart(Waves test, Shape shape, Known known) implements Stage {
  static Stage around(Particle survivor, Known known, Waves test, Spread spread) {
    List<Particle> own =
        Stream.concat(Stream.of(survivor), spread.around(survivor).stream())
            .filter(particle -> known.lacks(particle.place()))
            .toList();
    return new MissedPart(test, new Shape(own), known);
  }

  @Override
  public double[] screen(double[][] points, double limit) {
    List<Definition.Input> inputs = test.definition.inputs();
    double[] measures = test.screen(points, test.cutoff);
    for (int k = 0; k < points.length; k++) {
      double[] place = Places.of(inputs, points[k]);
      if (Double.isNaN(measures[k]) || !known.lacks(place)) {
        measures[k] = Math.nextUp(test.cutoff) * (1 + shape.fromCentre(place));
      }
      measures[k] = measures[k] <= limit ? measures[k] : Double.NaN;
    }
    return measures;
  }
}
