package dev.selvage.generator.source;

import com.palantir.javapoet.CodeBlock;
import dev.selvage.generator.program.Node;
import dev.selvage.generator.program.Operation;
import dev.selvage.generator.program.Routine;
import dev.selvage.generator.program.Section;
import dev.selvage.generator.spec.Identifiers;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes one part of a routine as labelled sections of statements. */
final class PartWriter {
  /** Writes the statement that hands over a result. */
  interface Results {
    CodeBlock statement(int index, CodeBlock value);
  }

  /** What a method's body has to hand. */
  enum Setting {
    /** A point, and the constants. */
    POINT,
    /** As {@link #POINT}, with columns for slots. */
    TILE,
    /** Nothing: it computes the constants. */
    CONSTRUCTION,
    /** Inputs as parameters. */
    PARAMETERS
  }

  private final Members members;
  private final Routine.Part part;
  private final Setting setting;
  private final Set<String> taken;
  private final Map<Node, String> variables = new HashMap<>();
  private final Expressions expressions;
  private final CodeBlock.Builder code = CodeBlock.builder();
  private @Nullable Section section;

  private PartWriter(Members members, Routine.Part part, Setting setting) {
    this.members = members;
    this.part = part;
    this.setting = setting;
    taken = members.taken();
    expressions = new Expressions(members, this::reference);
  }

  static CodeBlock write(Members members, Routine.Part part, Setting setting, Results results) {
    PartWriter writer = new PartWriter(members, part, setting);
    if (setting == Setting.TILE) {
      part.loads()
          .forEach((node, slot) -> writer.declare(node, CodeBlock.of("$L", writer.slot(slot))));
    }
    for (Routine.Statement statement : part.statements()) {
      if (statement instanceof Routine.Define define) {
        writer.define(define);
      } else if (statement instanceof Routine.Store store) {
        writer.code.addStatement(
            "$L = $L", writer.slot(store.slot()), writer.expressions.use(store.node()));
      } else if (statement instanceof Routine.Result result) {
        writer.code.add(results.statement(result.index(), writer.expressions.use(result.node())));
      }
    }
    return writer.code.build();
  }

  private void define(Routine.Define define) {
    Node node = define.node();
    if (setting == Setting.PARAMETERS && node.operation() instanceof Operation.Input input) {
      variables.put(node, members.inputs.get(input.input()));
      return;
    }
    if (define.section() != section && setting != Setting.PARAMETERS) {
      boolean hyperparameters =
          setting == Setting.CONSTRUCTION && define.section() == Section.INPUTS;
      code.add(
          code.isEmpty() ? "// $L\n" : "\n// $L\n",
          hyperparameters ? "Hyperparameters" : define.section().title());
      section = define.section();
    }
    Optional<String> field = members.constantsInArray ? Optional.empty() : members.constant(node);
    if (field.isPresent()) {
      code.addStatement("$L = $L", field.get(), expressions.compute(node));
      variables.put(node, field.get());
    } else {
      declare(node, expressions.compute(node));
    }
  }

  private void declare(Node node, CodeBlock value) {
    String name =
        node.operation() instanceof Operation.Input input && !input.ofOther()
            ? members.inputs.get(input.input())
            : Identifiers.unique(Members.nameOf(node), taken);
    code.addStatement("$L $L = $L", node.isArray() ? "double[]" : "double", name, value);
    variables.put(node, name);
  }

  private Optional<String> reference(Node node) {
    return Optional.ofNullable(variables.get(node))
        .or(() -> Optional.ofNullable(part.loads().get(node)).map(this::slot))
        .or(() -> setting == Setting.CONSTRUCTION ? Optional.empty() : members.constant(node));
  }

  private String slot(int slot) {
    return setting == Setting.TILE ? "columns[" + slot + " * TILE + lane]" : "values[" + slot + "]";
  }
}
