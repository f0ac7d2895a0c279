package dev.selvage.generator.source;

import com.palantir.javapoet.ClassName;
import dev.selvage.generator.program.Node;
import dev.selvage.generator.program.Operation;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.spec.Identifiers;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.StaticFunction;
import dev.selvage.generator.spec.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The names that a whole class shares, and the static imports that its expressions need. */
final class Members {
  static final String FUNCTIONS = "functions";

  /** Names that a variable must not hide: parameters, fields, and what expressions refer to. */
  private static final String RESERVED =
      "x other output otherOutput result means variances features values columns lane at points from"
          + " count check hyperparameters functions constants grids function layout tile e TILE PI LAYOUT"
          + " Double Math dev java emulated derived Map List TRAINED Optional seeds slopes";

  final Spec spec;
  final ClassName self;
  final ClassName host;
  final List<String> inputs;

  /** Final fields can be set only in the constructor itself, so a split one fills an array. */
  final boolean constantsInArray;

  private final Set<String> taken;
  private final Map<Node, String> constants = new HashMap<>();
  private final SourceFile file;

  Members(Program program, ClassName self, SourceFile file) {
    spec = program.spec();
    this.self = self;
    this.file = file;
    host = file.hostOf(spec);
    taken = reserved(spec, host);
    inputs = inputNames(spec, taken);
    constantsInArray = program.construction().parts().size() > 1;
    for (Node constant : program.constants()) {
      constants.put(
          constant,
          constantsInArray
              ? "constants[" + constants.size() + "]"
              : Identifiers.unique(nameOf(constant), taken));
    }
  }

  static Set<String> reserved(Spec spec, ClassName host) {
    Set<String> names = new HashSet<>(List.of(RESERVED.split(" ")));
    names.addAll(host.simpleNames());
    names.addAll(List.of(spec.packageName().split("\\.")));
    return names;
  }

  /** Returns a Java name for each input, and takes them. */
  static List<String> inputNames(Spec spec, Set<String> taken) {
    return spec.inputs().stream().map(input -> Identifiers.unique(input.name(), taken)).toList();
  }

  /** Returns the name that a value would like. */
  static String nameOf(Node node) {
    return node.label().orElseGet(() -> describe(node));
  }

  /** Returns a fresh set of the names that a method's variables must avoid. */
  Set<String> taken() {
    return new HashSet<>(taken);
  }

  Optional<String> constant(Node node) {
    return Optional.ofNullable(constants.get(node));
  }

  boolean callsJava() {
    return spec.callsJava();
  }

  boolean hasFunctionsField() {
    return spec.functions().stream()
        .anyMatch(f -> f instanceof KnownFunction.Coded coded && !coded.method().isStatic());
  }

  String imported(StaticFunction function) {
    return imported(function.owner(), function.spelling());
  }

  private String imported(Class<?> owner, String member) {
    file.importStatic(owner, member);
    return member;
  }

  String literal(double value) {
    if (Math.abs(value) == Math.PI) {
      return (value < 0 ? "-" : "") + imported(Math.class, "PI");
    }
    String text = Double.compare(value, -0.0) == 0 ? "-0" : Words.number(value);
    return text.contains(".") || text.contains("e") ? text : text + ".0";
  }

  private static String describe(Node node) {
    String subject =
        node.arguments().stream()
            .flatMap(argument -> argument.label().stream())
            .findFirst()
            .map(name -> " " + name)
            .orElse("");
    if (node.operation() instanceof Operation.Apply apply) {
      return apply.function().spelling() + (subject.isEmpty() ? "Term" : subject);
    } else if (node.operation() instanceof Operation.Call call) {
      return call.callee().method().name() + "Result";
    } else if (node.operation() instanceof Operation.Arithmetic arithmetic) {
      return switch (arithmetic.operator()) {
        case '+' -> "sum";
        case '-' -> "difference";
        case '*' ->
            node.arguments().get(0).equals(node.arguments().get(1))
                ? "squared" + subject
                : "product";
        default -> "ratio";
      };
    }
    return "term";
  }
}
