package dev.selvage.generator.derivation;

import dev.selvage.generator.spec.Formula;
import dev.selvage.generator.spec.MathFunction;
import dev.selvage.generator.spec.Place;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;

/** The derivatives of the smooth functions, which Symja finds from their definitions. */
public final class Derivatives {
  private static final Map<List<Object>, Formula> KNOWN = new ConcurrentHashMap<>();

  /**
   * The functions that Symja has under a name of their own. Not static, for its classes must load
   * after {@link Symja} has prepared.
   */
  private final Map<IExpr, MathFunction> named =
      Map.of(
          S.Sin,
          MathFunction.SIN,
          S.Cos,
          MathFunction.COS,
          S.Tan,
          MathFunction.TAN,
          S.ArcSin,
          MathFunction.ASIN,
          S.ArcCos,
          MathFunction.ACOS,
          S.ArcTan,
          MathFunction.ATAN,
          S.Sinh,
          MathFunction.SINH,
          S.Cosh,
          MathFunction.COSH,
          S.Tanh,
          MathFunction.TANH,
          S.Log,
          MathFunction.LOG);

  private final List<ISymbol> variables = List.of(F.Dummy("a"), F.Dummy("b"));

  private Derivatives() {}

  /** Returns the derivative of a formula in up to two variables by one of them. */
  public static Formula of(Formula formula, int variable, Place spec) {
    return KNOWN.computeIfAbsent(
        List.of(formula, variable),
        key ->
            Symja.run(
                spec,
                engine -> {
                  Derivatives own = new Derivatives();
                  return own.read(
                      engine.evaluate(F.D(own.write(formula), own.variables.get(variable))));
                }));
  }

  private IExpr write(Formula formula) {
    if (formula instanceof Formula.Literal literal) {
      return F.ZZ((long) literal.value());
    } else if (formula instanceof Formula.Variable variable) {
      return variables.get(variable.input());
    } else if (formula instanceof Formula.Negation negation) {
      return F.Negate(write(negation.operand()));
    } else if (formula instanceof Formula.Call call) {
      return write(
          call.function(),
          write(call.arguments().get(0)),
          write(call.arguments().get(call.arguments().size() - 1)));
    }
    Formula.Chain chain = (Formula.Chain) formula;
    IExpr value = write(chain.first());
    for (Formula.Link link : chain.links()) {
      IExpr operand = write(link.operand());
      value =
          switch (link.operator()) {
            case '+' -> F.Plus(value, operand);
            case '-' -> F.Subtract(value, operand);
            case '*' -> F.Times(value, operand);
            default -> F.Divide(value, operand);
          };
    }
    return value;
  }

  private IExpr write(MathFunction function, IExpr a, IExpr b) {
    return switch (function) {
      case ATAN2 -> F.ArcTan(b, a);
      case EXP -> F.Exp(a);
      case EXPM1 -> F.Subtract(F.Exp(a), F.C1);
      case LOG10 -> F.Divide(F.Log(a), F.Log(F.C10));
      case LOG1P -> F.Log(F.Plus(F.C1, a));
      case SQRT -> F.Sqrt(a);
      case POW -> F.Power(a, b);
      case HYPOT -> F.Sqrt(F.Plus(F.Sqr(a), F.Sqr(b)));
      default ->
          F.unaryAST1(
              named.entrySet().stream()
                  .filter(entry -> entry.getValue() == function)
                  .findFirst()
                  .orElseThrow(() -> new IllegalArgumentException(function + " is not smooth"))
                  .getKey(),
              a);
    };
  }

  private Formula read(IExpr expression) {
    if (expression.isRational()) {
      return new Formula.Literal(expression.evalf());
    } else if (expression instanceof ISymbol symbol && variables.contains(symbol)) {
      return new Formula.Variable(variables.indexOf(symbol));
    } else if (expression.isPlus() || expression.isTimes()) {
      char operator = expression.isPlus() ? '+' : '*';
      return new Formula.Chain(
          read(expression.getAt(1)),
          IntStream.range(2, expression.size())
              .mapToObj(k -> new Formula.Link(operator, read(expression.getAt(k))))
              .toList());
    } else if (expression.isPower()) {
      return power(expression.base(), expression.exponent());
    } else if (expression.isAST(S.Sec, 2) || expression.isAST(S.Sech, 2)) {
      return reciprocal(
          call(
              expression.isAST(S.Sec) ? MathFunction.COS : MathFunction.COSH,
              read(expression.first())));
    }
    MathFunction function = named.get(expression.head());
    if (function == null || !expression.isAST1()) {
      throw new IllegalStateException(
          "Symja did not reduce a derivative with head " + expression.head());
    }
    return call(function, read(expression.first()));
  }

  private Formula power(IExpr base, IExpr exponent) {
    if (base.isE()) {
      return call(MathFunction.EXP, read(exponent));
    } else if (exponent.isRational() && exponent.isNegative()) {
      return reciprocal(power(base, exponent.negate()));
    } else if (exponent.equals(F.C1D2)) {
      return call(MathFunction.SQRT, read(base));
    }
    return exponent.isOne() ? read(base) : call(MathFunction.POW, read(base), read(exponent));
  }

  private static Formula reciprocal(Formula formula) {
    return new Formula.Chain(new Formula.Literal(1), List.of(new Formula.Link('/', formula)));
  }

  private static Formula call(MathFunction function, Formula... arguments) {
    return new Formula.Call(function, List.of(arguments));
  }
}
