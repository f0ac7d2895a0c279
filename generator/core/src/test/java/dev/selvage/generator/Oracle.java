package dev.selvage.generator;

import dev.selvage.Scale;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.hipparchus.linear.Array2DRowFieldMatrix;
import org.hipparchus.linear.ArrayFieldVector;
import org.hipparchus.linear.FieldLUDecomposition;

/**
 * Brute force in extended precision, with none of the generator's formulas. For a point x, plain
 * kriging on the boundary points of the grid ∏ (pinned values ∪ {x_j}) is exact, and its residual
 * is uncorrelated with every other boundary point.
 */
final class Oracle {
  /**
   * A point by its coordinates, which for an input with a moving pin is the straightened one. Any
   * derived inputs follow.
   */
  private record Site(List<Dfp> x, int output) {}

  private record Kriging(List<Site> sites, List<Dfp> weights) {}

  private final Problem problem;
  private final DfpField field;
  private final Dfp rootThree;
  private final Dfp rootFive;
  private final Map<Site, Kriging> onBoundaries = new HashMap<>();
  private final Map<Site, Kriging> onRuns = new HashMap<>();
  private final Map<List<Object>, Dfp> correlations = new HashMap<>();
  private final Map<List<Site>, Dfp> adjusted = new HashMap<>();
  private final Map<Site, Dfp> deviations = new HashMap<>();
  private final Map<List<Object>, Dfp> warped = new HashMap<>();
  private final List<Site> runs = new ArrayList<>();

  Oracle(Problem problem, int digits, double[]... runs) {
    this.problem = problem;
    field = new DfpField(digits);
    rootThree = exact(3).sqrt();
    rootFive = exact(5).sqrt();
    for (double[] x : runs) {
      IntStream.range(0, problem.outputs())
          .forEach(output -> this.runs.add(site(exact(x), output)));
    }
  }

  double mean(double[] x, int output) {
    return mean(site(exact(x), output)).toDouble();
  }

  /**
   * Returns the derivatives of the mean and of the variance by an input, as central differences.
   */
  double[] slopes(double[] x, int output, int input) {
    Dfp step = field.newDfp("1e-10");
    List<Site> ends =
        Stream.of(step.negate(), step)
            .map(
                shift -> {
                  List<Dfp> shifted = new ArrayList<>(exact(x));
                  shifted.set(input, shifted.get(input).add(shift));
                  return site(shifted, output);
                })
            .toList();
    return Stream.<Function<Site, Dfp>>of(this::mean, site -> covariance(site, site))
        .mapToDouble(
            moment ->
                moment
                    .apply(ends.get(1))
                    .subtract(moment.apply(ends.get(0)))
                    .divide(step.multiply(2))
                    .toDouble())
        .toArray();
  }

  private Dfp mean(Site site) {
    Dfp fromRuns =
        apply(
            fromRuns(site),
            run -> deviation(run).subtract(apply(fromBoundaries(run), this::deviation)));
    return priorMean(site).add(apply(fromBoundaries(site), this::deviation)).add(fromRuns);
  }

  double covariance(double[] x, int output, double[] other, int otherOutput) {
    return covariance(site(exact(x), output), site(exact(other), otherOutput)).toDouble();
  }

  private Dfp covariance(Site a, Site b) {
    return adjusted(a, b).subtract(apply(fromRuns(a), run -> adjusted(run, b)));
  }

  private Dfp adjusted(Site a, Site b) {
    return adjusted.computeIfAbsent(
        List.of(a, b),
        key -> prior(a, b).subtract(apply(fromBoundaries(a), site -> prior(site, b))));
  }

  private Kriging fromBoundaries(Site site) {
    return onBoundaries.computeIfAbsent(
        site, key -> krige(grid(site), this::prior, known -> prior(known, site)));
  }

  private Kriging fromRuns(Site site) {
    BiFunction<Site, Site, Dfp> noisy =
        (a, b) ->
            adjusted(a, b)
                .add(
                    a.x().equals(b.x())
                        ? prior(a, b).multiply(exact(problem.nugget()))
                        : field.getZero());
    return onRuns.computeIfAbsent(site, key -> krige(runs, noisy, run -> adjusted(run, site)));
  }

  private Kriging krige(
      List<Site> sites, BiFunction<Site, Site, Dfp> covariance, Function<Site, Dfp> target) {
    if (sites.isEmpty()) {
      return new Kriging(sites, List.of());
    }
    Dfp[][] matrix =
        sites.stream()
            .map(a -> sites.stream().map(b -> covariance.apply(a, b)).toArray(Dfp[]::new))
            .toArray(Dfp[][]::new);
    Dfp[] right = sites.stream().map(target).toArray(Dfp[]::new);
    return new Kriging(
        sites,
        List.of(
            new FieldLUDecomposition<>(new Array2DRowFieldMatrix<>(matrix))
                .getSolver()
                .solve(new ArrayFieldVector<>(right))
                .toArray()));
  }

  private Dfp apply(Kriging kriging, Function<Site, Dfp> values) {
    return IntStream.range(0, kriging.weights().size())
        .mapToObj(i -> kriging.weights().get(i).multiply(values.apply(kriging.sites().get(i))))
        .reduce(field.getZero(), Dfp::add);
  }

  private List<Site> grid(Site site) {
    List<List<Dfp>> points = List.of(List.of());
    for (int j = 0; j < site.x().size(); j++) {
      int input = j;
      List<Dfp> values =
          Stream.concat(
                  Stream.of(site.x().get(j)),
                  problem.pinsOf(j).stream().map(pin -> pin(input, pin)))
              .distinct()
              .toList();
      points =
          points.stream()
              .flatMap(
                  start ->
                      values.stream()
                          .map(value -> Stream.concat(start.stream(), Stream.of(value)).toList()))
              .toList();
    }
    return points.stream()
        .flatMap(
            x ->
                problem.boundaries().stream()
                    .filter(
                        known ->
                            known.pins().entrySet().stream()
                                .allMatch(
                                    pin ->
                                        x.get(pin.getKey())
                                            .equals(pin(pin.getKey(), pin.getValue()))))
                    .flatMap(known -> known.outputs().stream().map(output -> new Site(x, output))))
        .distinct()
        .toList();
  }

  private Dfp prior(Site a, Site b) {
    Dfp product = exact(problem.variance()[a.output()][b.output()]);
    for (int j = 0; j < a.x().size(); j++) {
      int input = j;
      Dfp from = a.x().get(j);
      Dfp to = b.x().get(j);
      product =
          product.multiply(
              correlations.computeIfAbsent(
                  from.lessThan(to) ? List.of(input, from, to) : List.of(input, to, from),
                  key -> correlation(input, from, to)));
    }
    return product;
  }

  private Dfp correlation(int index, Dfp from, Dfp to) {
    int derived = index - problem.inputs().size();
    Problem.Input input = derived < 0 ? problem.inputs().get(index) : Problem.DERIVED.get(derived);
    Dfp along = derived < 0 ? warped(index, to).subtract(warped(index, from)) : to.subtract(from);
    Dfp apart =
        switch (input.kind()) {
          case LINE -> along;
          case PERIODIC ->
              along
                  .multiply(field.getPi())
                  .divide(width(index))
                  .sin()
                  .multiply(width(index))
                  .divide(field.getPi());
          case CATEGORY -> along.isZero() ? field.getZero() : field.getOne();
        };
    Dfp d = apart.abs().divide(exact(input.theta()));
    Dfp five = d.multiply(rootFive);
    Dfp three = d.multiply(rootThree);
    return switch (input.kernel()) {
      case GAUSSIAN -> d.multiply(d).negate().exp();
      case MATERN52 -> five.add(1).add(five.multiply(five).divide(3)).multiply(five.negate().exp());
      case MATERN32 -> three.add(1).multiply(three.negate().exp());
      case EXPONENTIAL -> d.negate().exp();
    };
  }

  private Dfp warped(int index, Dfp value) {
    return warped.computeIfAbsent(List.of(index, value), key -> warp(index, value));
  }

  private Dfp warp(int index, Dfp value) {
    Problem.Input input = problem.inputs().get(index);
    Dfp scaled = index == problem.moving() ? value : scaled(input.scale(), value);
    if (input.warp() == 0) {
      return scaled;
    }
    Dfp half = width(index).divide(2);
    Dfp middle =
        index == problem.moving() ? half : scaled(input.scale(), exact(Problem.MIN)).add(half);
    if (index == problem.moving() && problem.pinsOf(index).size() == 1) {
      List<Dfp> walls = wallsAlongRead();
      Dfp lowest = Collections.min(walls, Comparator.comparingDouble(Dfp::toDouble));
      Dfp highest = Collections.max(walls, Comparator.comparingDouble(Dfp::toDouble));
      middle =
          scaled(input.scale(), exact(Problem.MIN))
              .add(half)
              .subtract(lowest.add(highest).divide(2));
      half = half.add(highest.subtract(lowest).divide(2));
    }
    Dfp c = exact(input.warp());
    return half.multiply(c.multiply(scaled.subtract(middle).divide(half)).exp().subtract(1))
        .divide(c.sinh());
  }

  /** Returns the scaled wall at the ends and the middle of the range of the input that it reads. */
  private List<Dfp> wallsAlongRead() {
    Scale scale = problem.inputs().get(problem.read()).scale();
    double middle =
        scale == Scale.LOG
            ? Math.sqrt(Problem.MIN * Problem.MAX)
            : scale == Scale.SQRT
                ? Math.pow(Math.sqrt(Problem.MIN) + Math.sqrt(Problem.MAX), 2) / 4
                : (Problem.MIN + Problem.MAX) / 2;
    return Stream.of(Problem.MIN, middle, Problem.MAX)
        .map(value -> frame(Collections.nCopies(problem.inputs().size(), exact(value))).get(0))
        .toList();
  }

  private Dfp scaled(Scale scale, Dfp value) {
    return transformed(scale, value).multiply(stretch(scale));
  }

  private Dfp stretch(Scale scale) {
    return scale == Scale.RAW
        ? field.getOne()
        : field
            .getTwo()
            .divide(
                transformed(scale, exact(Problem.MAX))
                    .subtract(transformed(scale, exact(Problem.MIN))));
  }

  private static Dfp transformed(Scale scale, Dfp value) {
    return scale == Scale.LOG ? value.log() : scale == Scale.SQRT ? value.sqrt() : value;
  }

  private Dfp width(int input) {
    return exact(problem.inputs().get(input).scale() == Scale.RAW ? Problem.MAX - Problem.MIN : 2);
  }

  private Dfp pin(int input, double value) {
    return input != problem.moving()
        ? exact(value)
        : problem.pinsOf(input).indexOf(value) == 0 ? field.getZero() : width(input);
  }

  /** Returns the scaled lower wall at a point, and the scaled length of one unit of u. */
  private List<Dfp> frame(List<Dfp> x) {
    int input = problem.moving();
    List<Dfp> walls =
        problem.pinsOf(input).stream()
            .map(
                pin ->
                    exact(pin)
                        .add(
                            pin < Problem.MAX
                                ? x.get(problem.read()).sin().divide(10)
                                : field.getZero()))
            .map(wall -> scaled(problem.inputs().get(input).scale(), wall))
            .toList();
    return List.of(
        walls.get(0),
        walls.size() == 1
            ? field.getOne()
            : walls.get(1).subtract(walls.get(0)).divide(width(input)));
  }

  private Site site(List<Dfp> natural, int output) {
    int input = problem.moving();
    List<Dfp> x = new ArrayList<>(natural);
    if (input >= 0) {
      List<Dfp> frame = frame(x);
      x.set(
          input,
          scaled(problem.inputs().get(input).scale(), x.get(input))
              .subtract(frame.get(0))
              .divide(frame.get(1)));
    }
    if (problem.derived()) {
      x.addAll(
          List.of(
              natural.get(0).divide(natural.get(natural.size() - 1)).log(),
              valueOn(problem.boundaries().get(0), x),
              valueOn(problem.unabsorbed(), x)));
    }
    return new Site(x, output);
  }

  private Dfp valueOn(Problem.Known known, List<Dfp> coordinates) {
    List<Dfp> x = new ArrayList<>(coordinates);
    known.pins().forEach((input, value) -> x.set(input, pin(input, value)));
    Site projected = new Site(x, known.outputs().get(0));
    return deviation(projected).add(priorMean(projected));
  }

  private List<Dfp> natural(Site site) {
    int input = problem.moving();
    List<Dfp> x = new ArrayList<>(site.x().subList(0, problem.inputs().size()));
    if (input >= 0) {
      Scale scale = problem.inputs().get(input).scale();
      List<Dfp> frame = frame(x);
      Dfp value = frame.get(0).add(x.get(input).multiply(frame.get(1))).divide(stretch(scale));
      x.set(
          input,
          scale == Scale.LOG ? value.exp() : scale == Scale.SQRT ? value.multiply(value) : value);
    }
    return x;
  }

  private Dfp deviation(Site site) {
    return deviations.computeIfAbsent(
        site,
        key -> {
          List<Dfp> x = natural(site);
          Dfp sum = exact(site.output());
          for (int j = 0; j < x.size(); j++) {
            sum = sum.add(exact(Problem.slope(j)).multiply(x.get(j)));
          }
          Dfp cross = x.get(0).multiply(x.get(x.size() - 1)).multiply(site.output() + 1).divide(4);
          return sum.sin().add(cross).subtract(priorMean(site));
        });
  }

  private Dfp priorMean(Site site) {
    return exact(site.output() - 0.25)
        .add(problem.slopedMean() ? natural(site).get(0).divide(2) : field.getZero());
  }

  private List<Dfp> exact(double[] x) {
    return Arrays.stream(x).mapToObj(this::exact).toList();
  }

  private Dfp exact(double value) {
    return field.newDfp(new BigDecimal(value).toPlainString());
  }
}
