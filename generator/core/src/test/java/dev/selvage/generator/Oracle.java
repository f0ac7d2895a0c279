package dev.selvage.generator;

import dev.selvage.Scale;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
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
  record Site(List<Double> x, int output) {
    Site(double[] x, int output) {
      this(Arrays.stream(x).boxed().toList(), output);
    }
  }

  private record Kriging(List<Site> sites, List<Dfp> weights) {}

  private final Problem problem;
  private final DfpField field;
  private final Map<Site, Kriging> onBoundaries = new HashMap<>();
  private final Map<Site, Kriging> onRuns = new HashMap<>();
  private final Map<List<Object>, Dfp> correlations = new HashMap<>();
  private final Map<List<Site>, Dfp> adjusted = new HashMap<>();
  private final Map<Site, Dfp> deviations = new HashMap<>();
  private final List<Site> runs = new ArrayList<>();

  Oracle(Problem problem, int digits, double[]... runs) {
    this.problem = problem;
    field = new DfpField(digits);
    for (double[] x : runs) {
      IntStream.range(0, problem.outputs()).forEach(output -> this.runs.add(new Site(x, output)));
    }
  }

  double mean(double[] x, int output) {
    Site site = new Site(x, output);
    Dfp fromRuns =
        apply(
            fromRuns(site),
            run -> deviation(run).subtract(apply(fromBoundaries(run), this::deviation)));
    return priorMean(site)
        .add(apply(fromBoundaries(site), this::deviation))
        .add(fromRuns)
        .toDouble();
  }

  double covariance(double[] x, int output, double[] other, int otherOutput) {
    Site a = new Site(x, output);
    Site b = new Site(other, otherOutput);
    return adjusted(a, b).subtract(apply(fromRuns(a), run -> adjusted(run, b))).toDouble();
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
    List<List<Double>> points = List.of(List.of());
    for (int j = 0; j < site.x().size(); j++) {
      int input = j;
      List<Double> values =
          Stream.concat(
                  Stream.of(site.x().get(j)),
                  problem.boundaries().stream()
                      .flatMap(known -> Stream.ofNullable(known.pins().get(input))))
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
                                .allMatch(pin -> x.get(pin.getKey()).equals(pin.getValue())))
                    .flatMap(known -> known.outputs().stream().map(output -> new Site(x, output))))
        .distinct()
        .toList();
  }

  private Dfp prior(Site a, Site b) {
    Dfp product = exact(problem.variance()[a.output()][b.output()]);
    for (int j = 0; j < a.x().size(); j++) {
      Problem.Input input = problem.inputs().get(j);
      double from = Math.min(a.x().get(j), b.x().get(j));
      double to = Math.max(a.x().get(j), b.x().get(j));
      product =
          product.multiply(
              correlations.computeIfAbsent(
                  List.of(input, from, to), key -> correlation(input, from, to)));
    }
    return product;
  }

  private Dfp correlation(Problem.Input input, double from, double to) {
    Dfp d = warped(input, to).subtract(warped(input, from)).divide(exact(input.theta()));
    Dfp five = d.multiply(exact(5).sqrt());
    Dfp three = d.multiply(exact(3).sqrt());
    return switch (input.kernel()) {
      case GAUSSIAN -> d.multiply(d).negate().exp();
      case MATERN52 -> five.add(1).add(five.multiply(five).divide(3)).multiply(five.negate().exp());
      case MATERN32 -> three.add(1).multiply(three.negate().exp());
      case EXPONENTIAL -> d.negate().exp();
    };
  }

  private Dfp warped(Problem.Input input, double value) {
    Dfp scaled = scaled(input.scale(), value);
    if (input.warp() == 0) {
      return scaled;
    }
    Dfp start = scaled(input.scale(), Problem.MIN);
    Dfp half = scaled(input.scale(), Problem.MAX).subtract(start).divide(2);
    Dfp c = exact(input.warp());
    Dfp t = scaled.subtract(start).divide(half).subtract(1);
    return half.multiply(c.multiply(t).exp().subtract(1)).divide(c.sinh());
  }

  private Dfp scaled(Scale scale, double value) {
    UnaryOperator<Dfp> transform =
        scale == Scale.LOG ? Dfp::log : scale == Scale.SQRT ? Dfp::sqrt : v -> v;
    Dfp width = transform.apply(exact(Problem.MAX)).subtract(transform.apply(exact(Problem.MIN)));
    return scale == Scale.RAW
        ? exact(value)
        : transform.apply(exact(value)).multiply(2).divide(width);
  }

  private Dfp deviation(Site site) {
    return deviations.computeIfAbsent(
        site,
        key -> {
          List<Double> x = site.x();
          Dfp sum = exact(site.output());
          for (int j = 0; j < x.size(); j++) {
            sum = sum.add(exact(Problem.slope(j)).multiply(exact(x.get(j))));
          }
          Dfp cross =
              exact(x.get(0))
                  .multiply(exact(x.get(x.size() - 1)))
                  .multiply(site.output() + 1)
                  .divide(4);
          return sum.sin().add(cross).subtract(priorMean(site));
        });
  }

  private Dfp priorMean(Site site) {
    return exact(site.output() - 0.25)
        .add(problem.slopedMean() ? exact(site.x().get(0)).divide(2) : field.getZero());
  }

  private Dfp exact(double value) {
    return field.newDfp(new BigDecimal(value).toPlainString());
  }
}
