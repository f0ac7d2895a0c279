package dev.selvage.analysis.internal.subset;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.sampling.Places;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Metropolis moves that keep a population even within a limit. Three kinds take turns, each with a
 * step that adapts to how often it succeeds.
 */
final class MetropolisWalk {
  private static final double WANTED_SUCCESS = 0.3;

  /**
   * As if so many further tries had met the aim. A step that followed a few particles would bias
   * their spread.
   */
  private static final int INERTIA = 64;

  private enum Kind {
    /** Along the difference of two members, which follows ridges. */
    DIFFERENCE,
    /** In all inputs, each on its own scale. */
    DIAGONAL,
    /** In one input, which learns those scales, and frees the inputs that do not matter. */
    SINGLE
  }

  private final Definition.Input[] inputs;
  private final SplittableRandom random;
  private final double[] reaches;
  private double difference;
  private double diagonal;
  private int sweeps;

  MetropolisWalk(Definition definition, SplittableRandom random) {
    this.random = random;
    inputs = definition.inputs().toArray(Definition.Input[]::new);
    reaches = DoubleStream.generate(() -> 1).limit(inputs.length).toArray();
    difference = 1 / Math.sqrt(inputs.length);
    diagonal = difference;
  }

  /**
   * Returns, for each clan, the particles whose differences it moves along. They are the other's:
   * moves along relatives' would favour the middle.
   */
  static List<List<Particle>> guides(List<Particle> particles) {
    return IntStream.range(0, 2)
        .mapToObj(clan -> particles.stream().filter(particle -> particle.clan() != clan).toList())
        .toList();
  }

  /** Offers each particle one move. */
  void sweep(Particle[] particles, List<List<Particle>> guides, Stage stage, Particle limit) {
    Kind kind = sweeps % 3 == 0 ? Kind.DIFFERENCE : sweeps % 3 == 1 ? Kind.DIAGONAL : Kind.SINGLE;
    sweeps++;
    int[] groups =
        kind == Kind.SINGLE
            ? random.ints(particles.length, 0, inputs.length).toArray()
            : new int[particles.length];
    double[][] places = new double[particles.length][];
    double[][] points = new double[particles.length][];
    for (int i = 0; i < particles.length; i++) {
      places[i] = propose(kind, particles[i].place(), groups[i], guides.get(particles[i].clan()));
      points[i] = particles[i].point().clone();
      for (int input = groups[i];
          input < (kind == Kind.SINGLE ? groups[i] + 1 : inputs.length);
          input++) {
        points[i][input] = Places.inside(inputs[input], places[i][input]);
      }
    }
    double[] measures = stage.screen(points, limit.implausibility());
    int[] tried = new int[inputs.length];
    int[] moved = new int[inputs.length];
    for (int i = 0; i < particles.length; i++) {
      double share = limit.admits(measures[i]);
      tried[groups[i]]++;
      if (random.nextDouble() * limit.admits(particles[i].implausibility()) < share) {
        particles[i] =
            new Particle(
                places[i],
                points[i],
                measures[i],
                share * random.nextDouble(),
                particles[i].clan());
        moved[groups[i]]++;
      }
    }
    switch (kind) {
      case DIFFERENCE -> difference = adapted(difference, moved[0], tried[0]);
      case DIAGONAL -> diagonal = adapted(diagonal, moved[0], tried[0]);
      case SINGLE ->
          Arrays.setAll(reaches, input -> adapted(reaches[input], moved[input], tried[input]));
    }
  }

  /** Every proposal is as likely as its reverse. */
  private double[] propose(Kind kind, double[] from, int single, List<Particle> guides) {
    double[] to = from.clone();
    // Components of a region differ in size, so some steps are much shorter than the rest.
    double size = random.nextInt(4) == 0 ? Math.scalb(1.0, -random.nextInt(1, 6)) : 1;

    switch (kind == Kind.DIFFERENCE && guides.size() < 2 ? Kind.DIAGONAL : kind) {
      case DIFFERENCE -> {
        double[] a = guides.get(random.nextInt(guides.size())).place();
        double[] b = guides.get(random.nextInt(guides.size())).place();
        // A whole difference can cross from one component to another.
        double step = random.nextInt(16) == 0 ? 1 : size * difference * random.nextDouble(0.5, 1.5);
        for (int input = 0; input < to.length; input++) {
          to[input] += step * (a[input] - b[input]);
          to[input] -= Math.floor(to[input]);
        }
      }
      case DIAGONAL ->
          Arrays.setAll(to, input -> stepped(from[input], size * diagonal * reaches[input]));
      case SINGLE -> to[single] = stepped(from[single], size * reaches[single]);
    }
    return to;
  }

  private double stepped(double from, double reach) {
    double to = Math.abs(from + reach * (2 * random.nextDouble() - 1));
    return to > 1 ? 2 - to : to;
  }

  private static double adapted(double step, int moved, int tried) {
    double success = (moved + INERTIA * WANTED_SUCCESS) / (tried + INERTIA);
    return Math.max(
        Double.MIN_NORMAL,
        Math.min(1, step * Math.max(0.25, Math.min(2, success / WANTED_SUCCESS))));
  }
}
