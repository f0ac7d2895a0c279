package dev.selvage.generator.spec;

import dev.selvage.internal.definition.AllowedPoints;
import dev.selvage.internal.definition.Constraint;
import dev.selvage.internal.definition.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A constraint as it was written, such as a + b &lt;= 1.
 *
 * @param excess its lesser side minus its greater
 */
public record Inequality(KnownFunction.Written excess, boolean isStrict) {
  private static final Pattern SIGN = Pattern.compile("<=|>=|[<>≤≥]");

  /** So many random points are tried before the constraints are said to leave nothing. */
  private static final int TRIES = 1_000_000;

  /** Returns the inequality, or throws a {@link SpecException} that says what is wrong. */
  public static Inequality parse(Text text, List<String> inputs) {
    List<MatchResult> signs = SIGN.matcher(text.value()).results().toList();
    if (signs.size() != 1) {
      throw new SpecException(
          text.place(),
          "the constraint "
              + Words.quote(text.value())
              + (signs.isEmpty() && text.value().contains("=")
                  ? " is an equation, which no random point obeys; drop one of its inputs, and bound the others, as in a + b <= 1"
                  : " needs one of <=, <, >= and >; write each inequality by itself, and in quotes if it has a comma"));
    }
    MatchResult sign = signs.get(0);
    Formula left =
        FormulaParser.parse(
            new Text(text.value().substring(0, sign.start()), text.place()), inputs);
    Formula right =
        FormulaParser.parse(new Text(text.value().substring(sign.end()), text.place()), inputs);
    boolean below = sign.group().matches("<=?|≤");
    Formula excess =
        new Formula.Chain(
            below ? left : right, List.of(new Formula.Link('-', below ? right : left)));
    return new Inequality(
        KnownFunction.Written.of(excess, text.value()), sign.group().matches("[<>]"));
  }

  /** Returns a draft's constraints, without any that are at fault. */
  static List<Constraint> check(List<Text> texts, List<String> inputs, Faults faults) {
    if (texts.size() > Limits.CONSTRAINTS) {
      throw new SpecException(
          texts.get(Limits.CONSTRAINTS).place(),
          "there are "
              + texts.size()
              + " constraints, and the limit is "
              + Limits.CONSTRAINTS
              + "; use fewer");
    }
    List<Constraint> constraints = new ArrayList<>();
    for (Text text : texts) {
      try {
        Inequality own = parse(text, inputs);
        if (own.excess.reads().isEmpty() || own.excess.size() > Limits.PIN_PARTS) {
          faults.add(
              text.place(),
              "the constraint "
                  + Words.quote(text.value())
                  + (own.excess.reads().isEmpty()
                      ? " names no input; remove it"
                      : " has over " + Limits.PIN_PARTS + " parts; simplify it"));
        }
        constraints.add(
            new Constraint(
                own.excess.text(),
                own.excess.reads(),
                own.excess.formula()::evaluate,
                own.isStrict));
      } catch (SpecException e) {
        e.faults().forEach(fault -> faults.add(fault.place(), fault.message()));
      }
    }
    return List.copyOf(constraints);
  }

  static void requireRoom(Structure structure, List<Text> texts, Faults faults) {
    int inputs = structure.axes().size();
    if (!texts.isEmpty()
        && !new AllowedPoints(structure)
            .draw(new double[inputs], new double[inputs], new SplittableRandom(1), TRIES)) {
      faults.add(
          texts.get(0).place(),
          "the constraints allow none of a million random points within the ranges; loosen them, or narrow the ranges to what they allow");
    }
  }
}
