package dev.selvage.generator.source;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeSpec;
import dev.selvage.Emulator;
import dev.selvage.MultiEmulator;
import dev.selvage.Scale;
import dev.selvage.generator.derivation.CoordinateText;
import dev.selvage.generator.derivation.Equations;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.Words;
import dev.selvage.internal.definition.Axis;
import dev.selvage.spi.GeneratedEmulator;
import dev.selvage.spi.GeneratedMultiEmulator;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Puts a program's methods together as a class. */
final class EmulatorClass {
  /** How many equations, and terms of each, a class carries. The explain command shows them all. */
  private static final int FORMULA_LIMIT = 16;

  private EmulatorClass() {}

  static TypeSpec.Builder of(Program program, ClassName self, SourceFile file) {
    List<String> formula =
        Stream.concat(
                Equations.lines(program.derivation(), FORMULA_LIMIT).stream(),
                CoordinateText.lines(program.geometry()).stream())
            .toList();
    boolean scaled =
        program.spec().outputs().stream().anyMatch(output -> !output.scale().isIdentity());
    Members members = new Members(program, scaled ? self.nestedClass("Emulated") : self, file);
    TypeSpec.Builder type = plain(program, members, formula);
    return (scaled ? NaturalClass.around(type, self, members) : type)
        .addJavadoc(javadoc(program, formula));
  }

  private static TypeSpec.Builder plain(Program program, Members members, List<String> formula) {
    RoutineWriter writer = new RoutineWriter(members);
    boolean single = program.spec().outputs().size() == 1;
    TypeSpec.Builder type =
        TypeSpec.classBuilder(members.self)
            .addModifiers(Modifier.FINAL)
            .superclass(single ? GeneratedEmulator.class : GeneratedMultiEmulator.class)
            .addSuperinterface(single ? Emulator.class : MultiEmulator.class);
    new Construction(program, members, writer).addTo(type);
    return type.addMethods(new PointMethods(program, members, writer).methods())
        .addMethods(new BatchMethods(program, members, writer).methods())
        .addMethods(new FunctionMethods(program, members, writer).methods())
        .addMethod(LayoutMethod.write(program, members, formula, writer.helpers()))
        .addMethods(
            program
                .gradient()
                .map(gradient -> GradientMethods.of(gradient, writer))
                .orElse(List.of()))
        .addMethods(writer.helpers());
  }

  private static CodeBlock javadoc(Program program, List<String> formula) {
    Spec spec = program.spec();
    CodeBlock.Builder doc = CodeBlock.builder();
    doc.add(
        "The emulator of $L.\n\n",
        Escapes.javadoc(
            spec.outputs().stream().map(Spec.Output::name).collect(joining(", "))
                + " in "
                + spec.name()));
    List<String> emulated =
        spec.outputs().stream()
            .filter(output -> output.scale().kind() != Scale.RAW)
            .map(output -> output.scale().nameOf(output.name()))
            .toList();
    if (!emulated.isEmpty()) {
      doc.add(
          "<p>The formulas are of $L. The mean in natural units is then the median.\n\n",
          Escapes.javadoc(String.join(", ", emulated)));
    }
    doc.add("<p>A point holds:");
    for (int input = 0; input < spec.inputs().size(); input++) {
      doc.add(
          input % 10 == 0 ? "\n$L$L" : " $L$L",
          Escapes.javadoc(named(spec.inputs().get(input))),
          input + 1 < spec.inputs().size() ? "," : ".\n");
    }
    if (!program.geometry().kept().isEmpty()) {
      doc.add("\n<p>The known boundaries, where x^K is x projected onto K:\n\n<ul>\n");
      for (Spec.Boundary boundary : program.geometry().kept()) {
        doc.add("  <li>$L\n", Escapes.javadoc(boundary.name() + ": " + spec.describe(boundary)));
      }
      doc.add("</ul>\n");
    }
    doc.add("\n<pre>\n");
    formula.forEach(line -> doc.add("$L\n", Escapes.javadoc(line)));
    doc.add(
        "</pre>\n\n<p>Projected points: $L. Operations for the mean and variance together:\n$L.\n",
        program.derivation().evaluations(),
        program.predict().counts());
    return doc.build();
  }

  private static String named(Axis input) {
    return input.levels().isEmpty()
        ? input.name()
        : input.name() + " (an index, from 0, of " + Words.list(input.levels()) + ")";
  }
}
