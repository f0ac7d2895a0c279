package dev.selvage.generator.spec;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Binds a draft's formulas and methods to the spec's inputs and outputs. */
final class FunctionBinder {
  /** Beyond this many free inputs, a generated method takes the whole point. */
  private static final int MOST_PARAMETERS = 8;

  private final Faults faults;
  private final Fields fields;
  private final List<String> inputs;
  private final List<String> outputs;
  private final Set<String> methodNames =
      new HashSet<>(
          Set.of(
              "clone",
              "equals",
              "finalize",
              "getClass",
              "hashCode",
              "notify",
              "notifyAll",
              "toString",
              "wait"));

  FunctionBinder(Faults faults, Fields fields, List<String> inputs, List<String> outputs) {
    this.faults = faults;
    this.fields = fields;
    this.inputs = inputs;
    this.outputs = outputs;
  }

  /** Returns the functions of a boundary or of the prior mean, by the output's index. */
  SortedMap<Integer, KnownFunction> bind(
      String owner, List<Draft.Value> values, Set<Integer> pinned) {
    SortedMap<Integer, KnownFunction> functions = new TreeMap<>();
    for (Draft.Value value : values) {
      List<Integer> targets =
          value.outputs().isEmpty()
              ? IntStream.range(0, outputs.size()).boxed().toList()
              : value.outputs().stream()
                  .map(name -> fields.indexOf(name, "output", outputs))
                  .toList();
      List<KnownFunction> results = results(owner, value, targets.size(), pinned);
      for (int k = 0; k < results.size(); k++) {
        int output = targets.get(k);
        if (output >= 0 && functions.put(output, results.get(k)) != null) {
          faults.add(
              value.source().place(),
              owner + " is given twice for " + outputs.get(output) + "; keep one");
        }
      }
    }
    return functions;
  }

  private List<KnownFunction> results(
      String owner, Draft.Value value, int count, Set<Integer> pinned) {
    if (value.source() instanceof Draft.Written written) {
      return fields
          .formula(written.text(), inputs)
          .map(
              f ->
                  Collections.<KnownFunction>nCopies(
                      count, KnownFunction.Written.of(f, written.text().value())))
          .orElse(List.of());
    }
    KnownFunction.Method method =
        value.source() instanceof Draft.Method given
            ? existing(given, count)
            : wanted(
                owner + value.outputs().stream().map(name -> " " + name.value()).collect(joining()),
                count,
                pinned);
    return IntStream.range(0, count)
        .<KnownFunction>mapToObj(k -> new KnownFunction.Coded(method, k))
        .toList();
  }

  private KnownFunction.Method existing(Draft.Method method, int count) {
    if (count > 1 && !method.returnsArray()) {
      faults.add(
          method.place(),
          method.name()
              + " returns one value for "
              + count
              + " outputs; name its output in the"
              + " annotation, or return a double[] with a value for each");
    }
    List<Text> parameters = method.parameters();
    return new KnownFunction.Method(
        method.name(),
        method.isStatic(),
        parameters == null,
        parameters == null
            ? inputsExcept(Set.of())
            : parameters.stream().map(name -> fields.indexOf(name, "input", inputs)).toList(),
        method.returnsArray() ? count : 0);
  }

  private KnownFunction.Method wanted(String name, int count, Set<Integer> pinned) {
    List<Integer> free = inputsExcept(pinned);
    boolean wholePoint = free.size() > MOST_PARAMETERS;
    return new KnownFunction.Method(
        Identifiers.unique(Identifiers.uncapitalised(Identifiers.ascii(name)), methodNames),
        false,
        wholePoint,
        wholePoint ? inputsExcept(Set.of()) : free,
        count > 1 ? count : 0);
  }

  private List<Integer> inputsExcept(Set<Integer> pinned) {
    return IntStream.range(0, inputs.size()).filter(i -> !pinned.contains(i)).boxed().toList();
  }
}
