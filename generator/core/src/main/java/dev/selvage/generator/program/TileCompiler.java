package dev.selvage.generator.program;

import dev.selvage.generator.derivation.Term;
import dev.selvage.generator.geometry.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Parts the covariance into what depends on both points and what each point brings on its own. */
final class TileCompiler {
  private static final int BOTH = Node.HERE | Node.THERE;

  private final Lowering twoPoints;
  private final Lowering onePoint;
  private final List<TileSchedule.Step> steps = new ArrayList<>();
  private final Map<Node, Integer> features = new LinkedHashMap<>();
  private final Map<Term, Integer> values = new HashMap<>();

  private TileCompiler(Context context) {
    twoPoints = Lowering.atTwoPoints(context);
    onePoint = Lowering.atOnePoint(context, Projection.HERE);
  }

  static TileSchedule compile(Context context, Term covariance) {
    TileCompiler compiler = new TileCompiler(context);
    return compiler.allocate(compiler.value(covariance));
  }

  /** Returns the number of the step that computes a term. */
  private int value(Term term) {
    Integer known = values.get(term);
    if (known == null) {
      known = compute(term);
      values.put(term, known);
    }
    return known;
  }

  private int compute(Term term) {
    if (isSeparable(term)) {
      return step(TileOperation.OUTER, List.of(), outer(factors(term)));
    } else if (term instanceof Term.Correlation r) {
      return step(TileOperation.CORRELATE, List.of(), List.of(r.block()));
    } else if (term instanceof Term.Named named) {
      return value(named.definition());
    } else if (term instanceof Term.Residual residual) {
      return value(residual.plain());
    } else if (term instanceof Term.Sum sum) {
      int total = value(sum.terms().get(0));
      for (Term part : sum.terms().subList(1, sum.terms().size())) {
        total = plus(total, part);
      }
      return total;
    }
    Map<Boolean, List<Term>> joint =
        factors(term).stream().collect(Collectors.partitioningBy(factor -> sides(factor) == BOTH));
    List<Term> parts = new ArrayList<>(joint.getOrDefault(true, List.of()));
    List<Term> separable = joint.getOrDefault(false, List.of());
    if (!separable.isEmpty()) {
      parts.add(new Term.Product(separable));
    }
    int product = value(parts.get(0));
    for (Term part : parts.subList(1, parts.size())) {
      product = step(TileOperation.MULTIPLY, List.of(product, value(part)), List.of());
    }
    return product;
  }

  private int plus(int total, Term part) {
    if (isSeparable(part)) {
      return step(
          part.isNegative() ? TileOperation.SUBTRACT_OUTER : TileOperation.ADD_OUTER,
          List.of(total),
          outer(factors(part.magnitude())));
    }
    return step(
        part.isNegative() ? TileOperation.SUBTRACT : TileOperation.ADD,
        List.of(total, value(part.magnitude())),
        List.of());
  }

  private static List<Term> factors(Term term) {
    if (term instanceof Term.Power power && power.exponent() > 0) {
      return Collections.nCopies(power.exponent(), power.base());
    }
    return term instanceof Term.Product product
        ? product.factors().stream().flatMap(f -> factors(f).stream()).toList()
        : List.of(term);
  }

  private boolean isSeparable(Term term) {
    return factors(term).stream().noneMatch(factor -> sides(factor) == BOTH);
  }

  private int sides(Term term) {
    return twoPoints.lower(term).sides;
  }

  private List<Integer> outer(List<Term> factors) {
    return List.of(feature(factors, false), feature(factors, true));
  }

  private int feature(List<Term> factors, boolean ofColumn) {
    Node node =
        onePoint.product(
            factors.stream()
                .filter(factor -> (sides(factor) == Node.THERE) == ofColumn)
                .map(onePoint::lower)
                .toList());
    return features.computeIfAbsent(node, key -> features.size());
  }

  private int step(TileOperation operation, List<Integer> sources, List<Integer> constants) {
    steps.add(new TileSchedule.Step(operation, steps.size(), sources, constants));
    return steps.size() - 1;
  }

  /** Maps steps to registers, each of which is used again once its value is dead. */
  private TileSchedule allocate(int result) {
    int[] lastUse = new int[steps.size()];
    steps.forEach(step -> step.sources().forEach(source -> lastUse[source] = step.target()));
    int[] registerOf = new int[steps.size()];
    BitSet busy = new BitSet();
    List<TileSchedule.Step> allocated = new ArrayList<>();
    for (TileSchedule.Step step : steps) {
      step.sources().stream()
          .filter(source -> lastUse[source] == step.target())
          .forEach(source -> busy.clear(registerOf[source]));
      int register = busy.nextClearBit(0);
      busy.set(register);
      registerOf[step.target()] = register;
      allocated.add(
          new TileSchedule.Step(
              step.operation(),
              register,
              step.sources().stream().map(source -> registerOf[source]).toList(),
              step.constants()));
    }
    return new TileSchedule(
        List.copyOf(allocated),
        List.copyOf(features.keySet()),
        Arrays.stream(registerOf).max().orElse(0) + 1,
        registerOf[result]);
  }
}
