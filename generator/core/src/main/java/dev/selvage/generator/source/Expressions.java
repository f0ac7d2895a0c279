package dev.selvage.generator.source;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.program.Node;
import dev.selvage.generator.program.Operation;
import dev.selvage.generator.spec.KnownFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Writes the expressions of one method, with the parentheses that keep their order of operations.
 */
final class Expressions {
  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int SIGNED = 3;

  private final Members members;
  private final Function<Node, Optional<String>> references;

  /** The references give the variable, field or slot of a value that is not to be written out. */
  Expressions(Members members, Function<Node, Optional<String>> references) {
    this.members = members;
    this.references = references;
  }

  /** Returns a reference to a value if it has one, and else its expression. */
  CodeBlock use(Node node) {
    return references
        .apply(node)
        .map(name -> CodeBlock.of("$L", name))
        .orElseGet(() -> compute(node));
  }

  CodeBlock compute(Node node) {
    Operation operation = node.operation();
    List<Node> arguments = node.arguments();
    if (operation instanceof Operation.Literal literal) {
      return CodeBlock.of("$L", members.literal(literal.value()));
    } else if (operation instanceof Operation.Input input) {
      return CodeBlock.of("$L[$L]", input.ofOther() ? "other" : "x", input.input());
    } else if (operation instanceof Operation.Parameter parameter) {
      return parameter(parameter);
    } else if (operation instanceof Operation.GridEntry entry) {
      return CodeBlock.of("grids[$L][$L]", entry.grid(), entry.index());
    } else if (operation instanceof Operation.Arithmetic arithmetic) {
      int level = precedence(node);
      return CodeBlock.of(
          "$L$W$L $L",
          operand(arguments.get(0), level),
          arithmetic.operator(),
          operand(arguments.get(1), level + 1));
    } else if (operation instanceof Operation.Negate) {
      return CodeBlock.of("-$L", operand(arguments.get(0), SIGNED));
    } else if (operation instanceof Operation.Apply apply) {
      return CodeBlock.of("$L($L)", members.imported(apply.function()), list(arguments));
    } else if (operation instanceof Operation.Element element) {
      return CodeBlock.of("$L[$L]", use(arguments.get(0)), element.index());
    } else if (operation instanceof Operation.Entry entry) {
      return CodeBlock.of("$L[$L]", entry.array(), entry.index());
    } else if (operation instanceof Operation.Slope slope) {
      return CodeBlock.of(
          "slope($L, $L, $L)", slope.function(), slope.input(), projection(slope.point(), node));
    }
    return call(node, (Operation.Call) operation);
  }

  private CodeBlock call(Node node, Operation.Call call) {
    KnownFunction.Method method = call.callee().method();
    CodeBlock arguments =
        call.point().map(point -> projection(point, node)).orElseGet(() -> list(node.arguments()));
    if (method.number().isPresent()) {
      arguments = CodeBlock.of("$L, $L", method.number().getAsInt(), arguments);
    }
    CodeBlock code;
    if (call.callee().generated()) {
      code = CodeBlock.of("$L($L)", method.name(), arguments);
    } else if (method.isStatic()) {
      code = CodeBlock.of("$T.$L($L)", members.host, method.name(), arguments);
    } else {
      code = CodeBlock.of("$L.$L($L)", Members.FUNCTIONS, method.name(), arguments);
    }
    return node.isArray() ? CodeBlock.of("outputs($L, $L)", code, method.results()) : code;
  }

  /** A function gets its own copy of the point, which it may change. */
  private CodeBlock projection(Operation.Point point, Node node) {
    CodeBlock.Builder code =
        CodeBlock.builder()
            .add("pin(".repeat(point.constants().size() + point.computed().size()))
            .add(point.whole() ? "projection()" : "projection(x)");
    point
        .constants()
        .forEach((input, value) -> code.add(",$W$L, $L)", input, members.literal(value)));
    for (int k = 0; k < point.computed().size(); k++) {
      code.add(",$W$L, $L)", point.computed().get(k), use(node.arguments().get(k)));
    }
    return code.build();
  }

  private static CodeBlock parameter(Operation.Parameter parameter) {
    String method =
        switch (parameter.source()) {
          case INVERSE_LENGTH -> "inverseLength";
          case PRIOR_MEAN -> "hyperparameters().mean";
          case PRIOR_COVARIANCE -> "hyperparameters().covariance";
          case POINT_VARIANCE -> "pointVariance";
          case WARP_RATE -> "warpRate";
          case DEVIATION -> "deviation";
          case OUTPUT_CORRELATION -> "outputCorrelation";
        };
    return CodeBlock.of(
        "$L($L)",
        method,
        parameter.indices().stream()
            .map(
                index ->
                    index == Projection.HERE
                        ? "output"
                        : index == Projection.THERE ? "otherOutput" : index.toString())
            .collect(joining(", ")));
  }

  private CodeBlock list(List<Node> arguments) {
    return arguments.stream().map(this::use).collect(CodeBlock.joining(",$W"));
  }

  private CodeBlock operand(Node node, int needed) {
    return references.apply(node).isEmpty() && precedence(node) < needed
        ? CodeBlock.of("($L)", use(node))
        : use(node);
  }

  private static int precedence(Node node) {
    if (node.operation() instanceof Operation.Arithmetic arithmetic) {
      return arithmetic.operator() == '+' || arithmetic.operator() == '-' ? SUM : PRODUCT;
    }
    return SIGNED;
  }
}
