package dev.selvage.generator.spec;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses a formula by recursive descent. It resolves names and never runs anything. */
public final class FormulaParser {
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*");
  private static final Map<String, MathFunction> FUNCTIONS =
      Arrays.stream(MathFunction.values())
          .collect(
              Collectors.toMap(MathFunction::spelling, f -> f, (a, b) -> a, LinkedHashMap::new));

  private final String text;
  private final Place place;
  private final List<String> inputs;
  private int position;
  private int depth;

  private FormulaParser(Text source, List<String> inputs) {
    // Text pasted from a typeset page has the minus sign proper.
    text = Normalizer.normalize(source.value(), Normalizer.Form.NFC).replace('−', '-');
    place = source.place();
    this.inputs = inputs;
  }

  /** Returns the formula, or throws a {@link SpecException} that says where it goes wrong. */
  public static Formula parse(Text source, List<String> inputs) {
    if (source.value().length() > Limits.FORMULA_LENGTH) {
      throw new SpecException(
          source.place(),
          "the formula has "
              + source.value().length()
              + " characters, and the limit is "
              + Limits.FORMULA_LENGTH
              + "; write the function in Java instead");
    }
    FormulaParser parser = new FormulaParser(source, inputs);
    Formula formula = parser.sum();
    if (!parser.atEnd()) {
      throw parser.expected("an operator such as *");
    }
    return formula;
  }

  private Formula sum() {
    return chain("+-", this::product);
  }

  private Formula product() {
    return chain("*/", this::signed);
  }

  private Formula chain(String operators, Supplier<Formula> operand) {
    Formula first = operand.get();
    List<Formula.Link> links = new ArrayList<>();
    while (!atEnd() && operators.indexOf(text.charAt(position)) >= 0) {
      char operator = text.charAt(position++);
      links.add(new Formula.Link(operator, operand.get()));
    }
    return links.isEmpty() ? first : new Formula.Chain(first, List.copyOf(links));
  }

  private Formula signed() {
    if (++depth > Limits.FORMULA_NESTING) {
      throw fault(
          "nesting deeper than the limit of " + Limits.FORMULA_NESTING,
          "flatten it, or write the function in Java");
    }
    Formula formula;
    if (accept("-")) {
      formula = new Formula.Negation(signed());
    } else {
      formula = accept("+") ? signed() : power();
    }
    depth--;
    return formula;
  }

  private Formula power() {
    Formula base = primary();
    return accept("^") || accept("**")
        ? new Formula.Call(MathFunction.POW, List.of(base, signed()))
        : base;
  }

  private Formula primary() {
    if (accept("(")) {
      Formula inner = sum();
      close();
      return inner;
    }
    String number = match(NUMBER);
    if (number != null) {
      double value = Double.parseDouble(number);
      if (Double.isInfinite(value)) {
        throw fault("the number " + Words.quote(number) + " is too large", "keep it under 1e308");
      }
      return new Formula.Literal(value);
    }
    String name = match(NAME);
    if (name == null) {
      throw expected("a number, a name or (");
    }
    return accept("(") ? call(name) : variable(name);
  }

  private Formula variable(String name) {
    if (inputs.contains(name)) {
      return new Formula.Variable(inputs.indexOf(name));
    }
    if (name.equals("pi") || name.equals("π")) {
      return new Formula.Literal(Math.PI);
    }
    if (FUNCTIONS.containsKey(name)) {
      throw fault(name + " is a function", "write " + name + "(...)");
    }
    List<String> known = Stream.concat(inputs.stream(), Stream.of("pi")).toList();
    String mend =
        inputs.isEmpty()
            ? "give a number, or a formula of numbers and pi"
            : Words.suggest(name, known);
    throw fault("unknown name " + Words.quote(name), name.equals("e") ? "write exp(1)" : mend);
  }

  private Formula call(String name) {
    MathFunction function = FUNCTIONS.get(name);
    if (function == null) {
      throw fault(
          "unknown function " + Words.quote(name),
          Words.suggest(name.equals("ln") ? "log" : name, FUNCTIONS.keySet()));
    }
    List<Formula> arguments = new ArrayList<>();
    do {
      arguments.add(sum());
    } while (accept(","));
    close();
    if (arguments.size() != function.arity()) {
      throw fault(name + " has " + arguments.size() + " arguments", "give it " + function.arity());
    }
    return new Formula.Call(function, List.copyOf(arguments));
  }

  private void close() {
    if (!accept(")")) {
      throw expected(
          atEnd()
              ? ") (inside YAML's {} or [], quote a formula that has a comma)"
              : ") or an operator");
    }
  }

  private boolean atEnd() {
    while (position < text.length()
        && (Character.isWhitespace(text.charAt(position))
            || Character.isSpaceChar(text.charAt(position)))) {
      position++;
    }
    return position == text.length();
  }

  private boolean accept(String token) {
    boolean found = !atEnd() && text.startsWith(token, position);
    position += found ? token.length() : 0;
    return found;
  }

  private @Nullable String match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    position = matcher.end();
    return matcher.group();
  }

  private SpecException expected(String what) {
    return fault(
        atEnd()
            ? "an early end"
            : "unexpected "
                + Words.quote(Character.toString(text.codePointAt(position)))
                + " at character "
                + (position + 1),
        "expected " + what);
  }

  private SpecException fault(String problem, String mend) {
    return new SpecException(place, problem + " in " + Words.quote(text) + "; " + mend);
  }
}
