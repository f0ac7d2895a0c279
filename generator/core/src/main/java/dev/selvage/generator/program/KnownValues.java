package dev.selvage.generator.program;

import static java.util.Objects.requireNonNull;

import dev.selvage.Scale;
import dev.selvage.generator.derivation.Derivation;
import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.spec.Identifiers;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.MathFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.definition.Intersection;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.Straightening;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The nodes for boundary functions and prior means at projected points. */
final class KnownValues {
  /**
   * Formulas are written out in place, and share their terms, while they total no more parts than
   * this.
   */
  private static final int INLINE_BUDGET = 100_000;

  /**
   * A generated method takes the whole point if its formula reads more inputs, or might be split.
   */
  private static final int MOST_PARAMETERS = 32;

  private static final int LARGEST_UNSPLIT = 200;

  private final Context context;
  private final Graph graph;
  private final Map<KnownFunction.Written, Callee> generated = new LinkedHashMap<>();
  private final Map<List<Object>, KnownFunction> chosen = new HashMap<>();
  private final Map<Node, Called> calls = new HashMap<>();
  private final double[] probe;
  private final boolean inline;

  /** A function at x with some pins. */
  private record Called(KnownFunction function, Map<Integer, Double> pins) {}

  KnownValues(Context context, Derivation derivation) {
    this.context = context;
    graph = context.graph();
    Spec spec = context.spec();
    probe = Intersection.samples(spec.structure(), Map.of(), 1).get(0);
    Set<String> taken = new HashSet<>();
    for (int output = 0; output < spec.outputs().size(); output++) {
      String suffix = spec.outputs().size() > 1 ? "For" + context.labels().output(output) : "";
      spec.outputs()
          .get(output)
          .meanFunction()
          .ifPresent(mean -> declare(mean, "priorMean" + suffix, taken));
      for (Spec.Boundary boundary : spec.boundaries()) {
        KnownFunction value = boundary.values().get(output);
        if (value != null) {
          declare(value, "on" + Labels.join(List.of(boundary.name())) + suffix, taken);
        }
      }
    }
    long size = 0;
    for (int output = 0; output < spec.outputs().size(); output++) {
      for (Derivation.MeanTerm term : derivation.meanOf(output)) {
        int known = outputAt(term.point(), output);
        size +=
            size(functionAt(term.point(), known))
                + spec.outputs().get(known).meanFunction().map(KnownValues::size).orElse(0);
      }
    }
    inline = size <= INLINE_BUDGET;
  }

  /** Returns the methods to generate, one for each distinct formula. */
  Map<KnownFunction.Written, Callee> generatedMethods() {
    return generated;
  }

  /** Returns the output whose value a term of another output's mean takes. */
  int outputAt(Projection point, int output) {
    return context.geometry().outputBlock().map(block -> point.at(block.index())).orElse(output);
  }

  /** Returns f − m for an output at a point on a boundary. */
  Node deviation(Projection point, int output) {
    String name = context.labels().point(point) + context.labels().output(output);
    Map<Integer, Double> pins = context.geometry().pinsOf(point);
    Node value = at(functionAt(point, output), pins).named("at" + name, Section.VALUES);
    OutputScale scale = context.spec().outputs().get(output).scale();
    if (scale.kind() != Scale.RAW) {
      value = emulated(scale, value, output).named(scale.word() + "At" + name, Section.VALUES);
    }
    if (scale.kind() != Scale.LOGIT
        && (Double.isFinite(scale.min()) || Double.isFinite(scale.max()))) {
      // Clipping would hide a value that contradicts the range.
      value =
          graph.apply(
              NumericsFunction.WITHIN,
              value,
              graph.literal(Math.max(-Double.MAX_VALUE, scale.floor())),
              graph.literal(Math.min(Double.MAX_VALUE, scale.ceiling())),
              slack(output));
    }
    Node deviation = graph.minus(value, priorMean(output, pins, "At" + name));
    return deviation.sides == 0 ? deviation.named("deviationAt" + name, Section.VALUES) : deviation;
  }

  /**
   * Returns a derived input's coordinate. A guide is the node that the mean has, if its boundary is
   * absorbed.
   */
  Node coordinate(DerivedSpec derived) {
    KnownFunction function = context.spec().functionOf(derived);
    Node value =
        function instanceof KnownFunction.Written written && derived.guide().isEmpty()
            ? graph.formula(written.formula())
            : at(function, context.spec().pinsOf(derived));
    String name = Labels.join(List.of(derived.name()));
    value.named("derived" + name, Section.VALUES);
    return switch (derived.scale()) {
      case LOG -> graph.apply(MathFunction.LOG, value).named("log" + name, Section.VALUES);
      case SQRT ->
          graph
              .apply(NumericsFunction.ROOT, value, graph.literal(0))
              .named("root" + name, Section.VALUES);
      default -> value;
    };
  }

  private Node slack(int output) {
    return graph.times(
        graph.literal(context.spec().structure().tolerance()), context.deviation(output));
  }

  private Node emulated(OutputScale scale, Node value, int output) {
    return switch (scale.kind()) {
      case RAW, LINEAR -> value;
      // A solver's zero may come out a little below.
      case SQRT -> graph.apply(NumericsFunction.ROOT, value, slack(output));
      case LOG -> graph.apply(MathFunction.LOG, value);
      case LOGIT ->
          graph.minus(
              graph.apply(MathFunction.LOG, graph.minus(value, graph.literal(scale.min()))),
              graph.apply(MathFunction.LOG, graph.minus(graph.literal(scale.max()), value)));
    };
  }

  Node priorMean(int output, Map<Integer, Double> pins, String where) {
    Optional<KnownFunction> function = context.spec().outputs().get(output).meanFunction();
    String name =
        (function.isPresent() ? "priorOffset" : "priorMean") + context.labels().output(output);
    Node constant = graph.parameter(Operation.Source.PRIOR_MEAN, name, output);
    return function
        .map(mean -> graph.plus(at(mean, pins), constant).named("prior" + where, Section.VALUES))
        .orElse(constant);
  }

  /** Returns a call of a function's method at x projected onto some pins. */
  Node call(KnownFunction function, Map<Integer, Double> pins) {
    Callee callee =
        function instanceof KnownFunction.Coded coded
            ? new Callee(coded.method(), false)
            : requireNonNull(generated.get(function));
    KnownFunction.Method method = callee.method();
    Node call =
        method.wholePoint()
            ? onPoint(
                function,
                method.reads(),
                pins,
                point -> new Operation.Call(callee, Optional.of(point)))
            : graph.node(
                new Operation.Call(callee, Optional.empty()),
                method.reads().stream().map(input -> argument(function, input, pins)).toList(),
                0);
    // All at once, so that they follow the call and the array never outlives its method.
    List<Node> elements =
        IntStream.range(0, method.results())
            .mapToObj(k -> graph.node(new Operation.Element(k), List.of(call), 0))
            .toList();
    Node value =
        elements.isEmpty() ? call : elements.get(((KnownFunction.Coded) function).element());
    calls.putIfAbsent(value, new Called(function, pins));
    return value;
  }

  /**
   * Returns a call's slopes, by the values that they are taken along; nothing for any other node. A
   * function in Java need be right only on its boundary, so the differences keep to that.
   */
  Optional<List<Partial>> slopesOf(Node value) {
    Called called = calls.get(value);
    if (called == null) {
      return Optional.empty();
    }
    Straightening straightening = context.geometry().straightening();
    KnownFunction function = called.function();
    Map<Integer, Double> own =
        context.spec().boundaries().stream()
            .filter(
                boundary ->
                    function instanceof KnownFunction.Coded
                        && boundary.values().containsValue(function))
            .findFirst()
            .<Map<Integer, Double>>map(boundary -> straightening.pins(boundary.name()))
            .orElse(Map.of());
    List<Integer> needed =
        function.reads().stream()
            .flatMap(
                input ->
                    Stream.concat(
                        Stream.of(input),
                        own.containsKey(input) && straightening.moves(input)
                            ? straightening.wallAt(input, own.get(input)).reads().stream()
                            : Stream.empty()))
            .distinct()
            .sorted()
            .toList();
    int number = context.spec().functions().indexOf(function);
    return Optional.of(
        needed.stream()
            .filter(
                input ->
                    !own.containsKey(input)
                        && context.coordinates().projected(input, called.pins()).sides != 0)
            .map(
                input ->
                    new Partial(
                        context.coordinates().projected(input, called.pins()),
                        onPoint(
                            function,
                            needed,
                            called.pins(),
                            point -> new Operation.Slope(number, input, point))))
            .toList());
  }

  private Node onPoint(
      KnownFunction function,
      List<Integer> reads,
      Map<Integer, Double> pins,
      Function<Operation.Point, Operation> operation) {
    SortedMap<Integer, Double> constants = new TreeMap<>();
    SortedMap<Integer, Node> computed = new TreeMap<>();
    for (int input : reads) {
      if (pins.containsKey(input)
          || context.geometry().straightening().isCarried(input, pins.keySet())) {
        Node value = argument(function, input, pins);
        if (value.operation() instanceof Operation.Literal literal) {
          constants.put(input, literal.value());
        } else {
          computed.put(input, value);
        }
      }
    }
    boolean whole = constants.size() + computed.size() == reads.size();
    return graph.node(
        operation.apply(new Operation.Point(constants, List.copyOf(computed.keySet()), whole)),
        List.copyOf(computed.values()),
        whole ? 0 : Node.HERE);
  }

  private Node argument(KnownFunction function, int input, Map<Integer, Double> pins) {
    Node value = context.coordinates().projected(input, pins);
    return function instanceof KnownFunction.Coded && !value.arguments().isEmpty()
        ? graph.apply(NumericsFunction.PROJECTED, value)
        : value;
  }

  private Node at(KnownFunction function, Map<Integer, Double> pins) {
    return inline && function instanceof KnownFunction.Written written
        ? graph.formula(written.formula(), input -> context.coordinates().projected(input, pins))
        : call(function, pins);
  }

  /**
   * Chooses among the boundaries that a point lies on: a function that has a value there, then the
   * one that reads fewest of the free inputs, for its calls are the likeliest to be shared.
   */
  private KnownFunction functionAt(Projection point, int output) {
    return chosen.computeIfAbsent(
        List.of(point, output),
        key -> {
          Map<Integer, Double> pins = context.geometry().pinsOf(point);
          double[] x = context.geometry().straightening().project(probe, pins);
          return context.geometry().kept().stream()
              .filter(boundary -> context.geometry().liesOn(pins, boundary))
              .flatMap(boundary -> Stream.ofNullable(boundary.values().get(output)))
              .min(
                  Comparator.comparing(
                          (KnownFunction f) ->
                              f instanceof KnownFunction.Written w
                                  && !Double.isFinite(w.formula().evaluate(x)))
                      .thenComparing(
                          f -> f.reads().stream().filter(input -> !pins.containsKey(input)).count())
                      .thenComparing(
                          f -> f instanceof KnownFunction.Written w ? w.size() : Integer.MAX_VALUE))
              .orElseThrow();
        });
  }

  private void declare(KnownFunction function, String name, Set<String> taken) {
    if (function instanceof KnownFunction.Written written && !generated.containsKey(written)) {
      boolean wholePoint =
          written.reads().size() > MOST_PARAMETERS || written.size() > LARGEST_UNSPLIT;
      KnownFunction.Method method =
          new KnownFunction.Method(
              Identifiers.unique(name, taken), !wholePoint, wholePoint, written.reads(), 0);
      generated.put(written, new Callee(method, true));
    }
  }

  private static int size(KnownFunction function) {
    return function instanceof KnownFunction.Written written ? written.size() : 0;
  }
}
