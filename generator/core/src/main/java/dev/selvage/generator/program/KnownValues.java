package dev.selvage.generator.program;

import static java.util.Objects.requireNonNull;

import dev.selvage.generator.derivation.Derivation;
import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.spec.Identifiers;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.MathFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.internal.definition.Meeting;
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
  private final double[] probe;
  private final boolean inline;

  KnownValues(Context context, Derivation derivation) {
    this.context = context;
    graph = context.graph();
    Spec spec = context.spec();
    probe = Meeting.samples(spec.axes(), Map.of(), 1).get(0);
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
    if (context.spec().outputs().get(output).isLogged()) {
      value = graph.apply(MathFunction.LOG, value).named("logAt" + name, Section.VALUES);
    }
    Node deviation = graph.minus(value, priorMean(output, pins, "At" + name));
    return deviation.sides == 0 ? deviation.named("deviationAt" + name, Section.VALUES) : deviation;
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

  /** Returns a call of a function's method at x with some inputs pinned. */
  Node call(KnownFunction function, Map<Integer, Double> pins) {
    Callee callee =
        function instanceof KnownFunction.Coded coded
            ? new Callee(coded.method(), false)
            : requireNonNull(generated.get(function));
    KnownFunction.Method method = callee.method();
    Node call;
    if (method.wholePoint()) {
      SortedMap<Integer, Double> read = new TreeMap<>(pins);
      read.keySet().retainAll(new HashSet<>(method.reads()));
      call =
          graph.node(
              new Operation.Call(callee, read),
              List.of(),
              read.size() == method.reads().size() ? 0 : Node.HERE);
    } else {
      List<Node> arguments =
          method.reads().stream().map(input -> graph.coordinate(input, pins)).toList();
      call = graph.node(new Operation.Call(callee, new TreeMap<>()), arguments, 0);
    }
    // All at once, so that they follow the call and the array never outlives its method.
    List<Node> elements =
        IntStream.range(0, method.results())
            .mapToObj(k -> graph.node(new Operation.Element(k), List.of(call), 0))
            .toList();
    return elements.isEmpty() ? call : elements.get(((KnownFunction.Coded) function).element());
  }

  private Node at(KnownFunction function, Map<Integer, Double> pins) {
    return inline && function instanceof KnownFunction.Written written
        ? graph.formula(written.formula(), pins)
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
          double[] x = probe.clone();
          pins.forEach((input, value) -> x[input] = value);
          return context.geometry().kept().stream()
              .filter(boundary -> boundary.contains(pins))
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
