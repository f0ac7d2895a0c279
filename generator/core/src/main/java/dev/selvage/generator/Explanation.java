package dev.selvage.generator;

import static java.util.stream.Collectors.joining;

import dev.selvage.generator.derivation.CoordinateText;
import dev.selvage.generator.derivation.Equations;
import dev.selvage.generator.derivation.Notation;
import dev.selvage.generator.geometry.Flat;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.geometry.Group;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.Words;
import dev.selvage.internal.definition.DerivedSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Tells how a spec was derived: groups, order, routes, formulas and operation counts. */
public final class Explanation {
  private Explanation() {}

  public static String text(Program program) {
    List<String> lines = new ArrayList<>(structure(program));
    lines.add("");
    lines.add("Formulas, where x^K is x projected onto K, r is the prior correlation, and");
    lines.add("R_K(a, b) = r(a, b) - r(a, a^K) r(b^K, b) over the inputs that K pins:");
    if (!program.grids().isEmpty()) {
      lines.add(
          "(lambda_{i,k} is the kriging weight of point k of the grid G_i, and z_i the grid's");
      lines.add("correlations with the point, whitened by the grid's Cholesky factor)");
    }
    Equations.lines(program.derivation(), Integer.MAX_VALUE)
        .forEach(line -> lines.add("  " + line));
    lines.add("");
    lines.addAll(counts(program));
    return String.join("\n", lines) + "\n";
  }

  /** Returns the formulas for amsmath, after the rest as comments. */
  public static String latex(Program program) {
    StringBuilder latex = new StringBuilder();
    Stream.concat(structure(program).stream(), counts(program).stream())
        .forEach(line -> latex.append(comment(line)).append('\n'));
    return latex
        .append(
            Equations.of(program.derivation(), Notation.LATEX).stream()
                .map(
                    equation ->
                        equation.left()
                            + " &= "
                            + String.join(" \\\\\n  &\\quad ", equation.terms()))
                .collect(joining(" \\\\\n", "\\begin{align*}\n", "\n\\end{align*}\n")))
        .toString();
  }

  /** TeX reads ^^M as a line end even in a comment, and a command is safest not there at all. */
  private static String comment(String line) {
    return ("% " + line.replace("^", "**").replace('\\', '?')).strip();
  }

  private static List<String> structure(Program program) {
    Spec spec = program.spec();
    Geometry geometry = program.geometry();
    List<String> lines = new ArrayList<>();
    lines.add(
        spec.name()
            + ": inputs "
            + spec.inputs().size()
            + ", outputs "
            + spec.outputs().size()
            + ", boundaries "
            + spec.boundaries().size());
    for (Spec.Boundary boundary : spec.boundaries()) {
      if (!boundary.absorbed()) {
        lines.add("Not absorbed: " + boundary.name() + ", at " + spec.describe(boundary));
      } else if (!geometry.kept().contains(boundary)) {
        List<String> larger =
            geometry.kept().stream()
                .filter(
                    other -> geometry.liesOn(geometry.straightening().pins(boundary.name()), other))
                .map(Spec.Boundary::name)
                .toList();
        lines.add(
            "Dropped " + boundary.name() + ": it repeats or lies inside " + Words.list(larger));
      }
    }
    List<String> coordinates = CoordinateText.lines(geometry);
    if (!coordinates.isEmpty()) {
      lines.add("");
      lines.add("Coordinates, which distances use and projections keep:");
      coordinates.forEach(line -> lines.add("  " + line));
    }
    for (Group group : geometry.groups()) {
      lines.add("");
      lines.add("Group " + (geometry.groups().indexOf(group) + 1) + ": " + route(group));
      for (Flat flat : group.flats()) {
        String only =
            geometry
                .outputBlock()
                .filter(block -> flat.pins().pins(block.index()))
                .map(block -> ", for " + spec.outputs().get(flat.pins().at(block.index())).name())
                .orElse("");
        lines.add(
            "  "
                + (group.flats().indexOf(flat) + 1)
                + ". "
                + flat.name()
                + ": "
                + geometry.straightening().describe(geometry.pinsOf(flat.pins()), Words::number)
                + only);
      }
    }
    geometry
        .freeBlock()
        .ifPresent(
            free ->
                lines.addAll(
                    List.of("", "Free inputs: " + String.join(", ", geometry.namesOf(free)))));
    return lines;
  }

  private static String route(Group group) {
    return group
        .skewPair()
        .map(
            skew ->
                "the general route, because "
                    + skew.first().name()
                    + " and "
                    + skew.second().name()
                    + " neither meet nor are parallel")
        .orElse("the paper's route, in this order");
  }

  private static List<String> counts(Program program) {
    long unshared =
        program.spec().structure().guides().stream()
            .map(DerivedSpec.Guide::boundary)
            .distinct()
            .filter(
                name ->
                    program.geometry().kept().stream().noneMatch(kept -> kept.name().equals(name)))
            .count();
    return List.of(
        "Boundary evaluations per point: "
            + program.derivation().evaluations()
            + (unshared == 0 ? "" : ", and with runs " + unshared + " more for guides"),
        "Operations:",
        "  mean:          " + program.mean().counts(),
        "  variance:      " + program.variance().counts(),
        "  both together: " + program.predict().counts(),
        "  covariance:    " + program.covariance().counts(),
        "  construction:  " + program.construction().counts());
  }
}
