package dev.selvage.generator.program;

import dev.selvage.generator.derivation.Derivation;
import dev.selvage.generator.derivation.Guard;
import dev.selvage.generator.geometry.Grid;
import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lowers a derivation into one graph, and schedules each of the class's routines from it. */
final class ProgramBuilder {
  private final Derivation derivation;
  private final Spec spec;
  private final Context context;
  private final Graph graph;
  private final KnownValues known;
  private final Lowering onePoint;
  private final Set<Node> constants = new TreeSet<>(Comparator.comparingInt(node -> node.id));
  private int firstSlot;

  ProgramBuilder(Derivation derivation) {
    this.derivation = derivation;
    spec = derivation.geometry().spec();
    graph = new Graph(spec);
    List<Grid> grids =
        derivation.guards().stream()
            .flatMap(
                guard -> guard instanceof Guard.Factored f ? Stream.of(f.grid()) : Stream.empty())
            .toList();
    Labels labels = new Labels(derivation.geometry());
    context =
        new Context(
            derivation.geometry(),
            graph,
            labels,
            new Coordinates(derivation.geometry(), graph, labels),
            grids);
    known = new KnownValues(context, derivation);
    onePoint = Lowering.atOnePoint(context, Projection.HERE);
  }

  Program build() {
    List<Program.FormulaMethod> formulas = formulas();
    List<Node> means =
        IntStream.range(0, spec.outputs().size())
            .mapToObj(
                output -> MeanSum.of(context, known, onePoint, derivation.meanOf(output), output))
            .toList();
    List<Node> variances =
        IntStream.range(0, spec.outputs().size()).mapToObj(this::variance).toList();
    List<Node> both =
        IntStream.range(0, means.size())
            .boxed()
            .flatMap(o -> Stream.of(means.get(o), variances.get(o)))
            .toList();
    Routine mean = routine(means);
    Routine variance = routine(variances);
    Routine predict = routine(both);
    Routine covariance = routine(List.of(covariance()));
    TileSchedule tile = TileCompiler.compile(context, derivation.covariance());
    Routine features = routine(tile.features());

    List<Node> derived = spec.derived().stream().map(known::coordinate).toList();
    Optional<Program.Derive> derive =
        derived.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new Program.Derive(
                    routine(derived),
                    routine(Stream.concat(both.stream(), derived.stream()).toList())));
    Optional<Program.Gradient> gradient =
        spec.gradient()
            ? Optional.of(gradient(means, both, tile.features(), derived))
            : Optional.empty();
    List<Node> constructed = new ArrayList<>(constants);
    for (Guard guard : derivation.guards()) {
      if (guard instanceof Guard.Step step) {
        constructed.add(
            onePoint
                .lower(step.amplification())
                .named("amplification" + Labels.join(step.boundaries()), Section.WEIGHTS));
      }
    }
    return new Program(
        derivation,
        context.grids(),
        List.copyOf(constants),
        Splitter.split(new Plan(constructed, false), firstSlot),
        mean,
        variance,
        predict,
        covariance,
        staged(means),
        staged(both),
        features,
        tile,
        formulas,
        walls(),
        derive,
        gradient,
        spec.functions().stream().map(function -> known.call(function, Map.of())).toList());
  }

  private List<Program.FormulaMethod> formulas() {
    List<Program.FormulaMethod> methods = new ArrayList<>();
    known
        .generatedMethods()
        .forEach(
            (written, callee) -> {
              Routine routine = alone(written);
              firstSlot = Math.max(firstSlot, routine.slots());
              methods.add(new Program.FormulaMethod(callee.method(), written.text(), routine));
            });
    return methods;
  }

  private Routine alone(KnownFunction.Written written) {
    return Splitter.split(
        new Plan(
            List.of(new Graph(spec).formula(written.formula()).named("value", Section.VALUES)),
            false),
        0);
  }

  private Map<String, Routine> walls() {
    Map<String, Routine> walls = new LinkedHashMap<>();
    spec.boundaries()
        .forEach(
            boundary ->
                boundary
                    .movingPins()
                    .values()
                    .forEach(pin -> walls.putIfAbsent(pin.text(), alone(pin))));
    spec.constraints()
        .forEach(each -> walls.putIfAbsent(each.excess().text(), alone(each.excess())));
    return walls;
  }

  /**
   * A solver's answers are found by their points, so one point must have the same bits alone and in
   * a batch.
   */
  private Optional<Routine> staged(List<Node> results) {
    return spec.callsJava() && context.geometry().straightening().moving().length > 0
        ? Optional.empty()
        : Stager.stage(new Plan(results, true));
  }

  private Program.Gradient gradient(
      List<Node> means, List<Node> both, List<Node> features, List<Node> derived) {
    Backpropagation reverse = new Backpropagation(context, known);
    List<Node> ofSite = new ArrayList<>(features);
    IntStream.of(context.geometry().straightening().moving())
        .forEach(input -> ofSite.add(context.coordinates().of(input, false)));
    ofSite.addAll(derived);
    return new Program.Gradient(
        sparse(reverse.withSlopes(means)),
        sparse(reverse.withSlopes(both)),
        sparse(reverse.ofSeeded(ofSite)));
  }

  private Program.Sparse sparse(List<Node> results) {
    List<Integer> places =
        IntStream.range(0, results.size()).filter(at -> !results.get(at).is(0)).boxed().toList();
    return new Program.Sparse(routine(places.stream().map(results::get).toList()), places);
  }

  private Routine routine(List<Node> results) {
    Plan plan = new Plan(results, true);
    constants.addAll(plan.hoisted);
    return Splitter.split(plan, firstSlot);
  }

  private Node variance(int output) {
    Lowering lowering =
        context.geometry().outputBlock().isPresent()
            ? Lowering.atOnePoint(context, output)
            : onePoint;
    Node correlation = lowering.lower(derivation.covariance());
    Node clamped =
        correlation.is(1) ? correlation : graph.apply(NumericsFunction.NON_NEGATIVE, correlation);
    Node prior =
        graph.parameter(
            Operation.Source.POINT_VARIANCE,
            "pointVariance" + context.labels().output(output),
            output);
    return graph
        .times(prior, clamped)
        .named("variance" + context.labels().output(output), Section.COVARIANCE);
  }

  private Node covariance() {
    Node scale;
    if (spec.outputs().size() == 1) {
      scale = priorCovariance(0, 0);
    } else if (context.geometry().outputBlock().isEmpty()) {
      scale = priorCovariance(Projection.HERE, Projection.THERE);
    } else {
      scale = graph.times(context.deviation(Projection.HERE), context.deviation(Projection.THERE));
    }
    return graph
        .times(scale, Lowering.atTwoPoints(context).lower(derivation.covariance()))
        .named("covariance", Section.COVARIANCE);
  }

  private Node priorCovariance(int output, int other) {
    String name = output == other ? "priorVariance" : "priorCovariance";
    return graph.parameter(Operation.Source.PRIOR_COVARIANCE, name, output, other);
  }
}
