package dev.selvage.generator.derivation;

import static java.util.stream.Collectors.joining;

import dev.selvage.generator.geometry.Block;
import dev.selvage.generator.geometry.Flat;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.geometry.Grid;
import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.spec.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes a derivation as equations: the means, the covariance, then each quantity that they name.
 */
public final class Equations {
  /** A left side, and the terms of the right side, each after the first with its sign. */
  public record Equation(String left, List<String> terms) {}

  private final Geometry geometry;
  private final Notation notation;
  private final Map<Term.Named, String> names = new HashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();
  private final Deque<Term.Named> undefined = new ArrayDeque<>();
  private final Map<Grid, Integer> grids = new LinkedHashMap<>();

  private Equations(Geometry geometry, Notation notation) {
    this.geometry = geometry;
    this.notation = notation;
  }

  public static List<Equation> of(Derivation derivation, Notation notation) {
    return new Equations(derivation.geometry(), notation).write(derivation);
  }

  /**
   * Returns the equations as plain lines. Past a limit, each is cut short and the last are left
   * out.
   */
  public static List<String> lines(Derivation derivation, int limit) {
    List<String> lines = new ArrayList<>();
    List<Equation> equations = of(derivation, Notation.TEXT);
    for (Equation equation : equations.subList(0, Math.min(limit, equations.size()))) {
      List<String> terms = equation.terms();
      String whole = equation.left() + " = " + String.join(" ", terms);
      if (whole.length() <= 90) {
        lines.add(whole);
        continue;
      }
      lines.add(equation.left() + " = " + terms.get(0));
      terms.stream().skip(1).limit(limit).forEach(term -> lines.add("    " + term));
      if (terms.size() - 1 > limit) {
        lines.add("    and " + (terms.size() - 1 - limit) + " more terms");
      }
    }
    if (equations.size() > limit) {
      lines.add("and " + (equations.size() - limit) + " more equations");
    }
    return lines;
  }

  private List<Equation> write(Derivation derivation) {
    List<Equation> equations = new ArrayList<>();
    for (int output = 0; output < derivation.means().size(); output++) {
      equations.add(mean(derivation.meanOf(output), output));
    }
    equations.add(covariance(derivation.covariance()));
    equations.add(new Equation(notation.symbol("df", "\\Delta f"), List.of("f - m")));
    while (!undefined.isEmpty()) {
      Term.Named named = undefined.remove();
      equations.add(new Equation(nameOf(named), terms(named.definition())));
    }
    grids.forEach(
        (grid, number) ->
            equations.add(new Equation("G" + notation.subscript(number.toString()), points(grid))));
    return equations;
  }

  private Equation mean(List<Derivation.MeanTerm> mean, int output) {
    Optional<Block> outputs = geometry.outputBlock();
    String own = outputs.isPresent() ? outputSubscript(output) : "";
    List<String> terms = new ArrayList<>(List.of("m" + own + "(x)"));
    for (Derivation.MeanTerm term : mean) {
      String other =
          outputs.map(block -> outputSubscript(term.point().at(block.index()))).orElse("");
      String sigma = notation.symbol("sigma", "\\sigma");
      Term size = term.coefficient().magnitude();
      terms.add(
          sign(term.coefficient())
              + (size.equals(new Term.Whole(1)) ? "" : factor(size) + " ")
              + (other.equals(own) ? "" : "(" + sigma + own + "/" + sigma + other + ") ")
              + notation.symbol("df", "\\Delta f")
              + other
              + "("
              + exactPoint(term.point())
              + ")");
    }
    return new Equation(notation.symbol("E f", "\\mathrm{E} f") + own + "(x)", terms);
  }

  private Equation covariance(Term correlation) {
    String cov = notation.symbol("Cov", "\\mathrm{Cov}");
    if (geometry.spec().outputs().size() == 1) {
      return new Equation(
          cov + "(f(x), f(x'))",
          List.of(notation.symbol("sigma^2 ", "\\sigma^2 ") + factor(correlation)));
    }
    String scale =
        geometry.outputBlock().isPresent()
            ? notation.symbol("sigma_i sigma_j ", "\\sigma_i \\sigma_j ")
            : notation.symbol("Sigma_ij ", "\\Sigma_{ij} ");
    return new Equation(cov + "(f_i(x), f_j(x'))", List.of(scale + factor(correlation)));
  }

  private List<String> terms(Term term) {
    List<Term> parts = term instanceof Term.Sum sum ? sum.terms() : List.of(term);
    List<String> terms = new ArrayList<>();
    for (Term part : parts) {
      terms.add(
          (terms.isEmpty() && !part.isNegative() ? "" : sign(part)) + factor(part.magnitude()));
    }
    return terms;
  }

  private String factor(Term term) {
    if (term instanceof Term.Whole whole) {
      return Long.toString(whole.value());
    } else if (term instanceof Term.Sum) {
      return "(" + String.join(" ", terms(term)) + ")";
    } else if (term instanceof Term.Product product) {
      return product.factors().stream().map(this::factor).collect(joining(" "));
    } else if (term instanceof Term.Power power) {
      int size = Math.abs(power.exponent());
      return (power.exponent() < 0 ? "/ " : "")
          + factor(power.base())
          + (size == 1 ? "" : notation.superscript(Integer.toString(size)));
    } else if (term instanceof Term.Correlation r) {
      Projection here = geometry.here();
      return "r"
          + notation.subscript(inputs(List.of(r.block())))
          + arguments(List.of(here.with(r.block(), r.from()), here.with(r.block(), r.to())));
    } else if (term instanceof Term.Residual residual) {
      Flat flat = residual.boundary();
      String over =
          geometry.flats().contains(flat) ? "" : "; " + inputs(flat.pins().pinnedBlocks());
      return "R"
          + notation.subscript(notation.name(flat.name()) + over)
          + arguments(List.of(residual.from(), residual.to()));
    } else if (term instanceof Term.GridWeight weight) {
      return gridEntry(
          notation.symbol("lambda", "\\lambda"), weight.grid(), weight.index(), weight.at());
    } else if (term instanceof Term.GridScore score) {
      return gridEntry("z", score.grid(), score.index(), score.at());
    }
    return nameOf((Term.Named) term);
  }

  private String nameOf(Term.Named named) {
    return names.computeIfAbsent(
        named,
        key -> {
          undefined.add(named);
          String letter =
              switch (named.kind()) {
                case WEIGHT -> "w";
                case ADJUSTED -> "R";
                case COEFFICIENT -> "c";
                case EXPLAINED -> "p";
              };
          String head = letter + notation.subscript(notation.names(named.subscript()));
          int use = uses.merge(head + arguments(named.arguments()), 1, Integer::sum);
          return head
              + (use == 1 ? "" : notation.superscript("(" + use + ")"))
              + arguments(named.arguments());
        });
  }

  private String gridEntry(String letter, Grid grid, int index, Projection at) {
    int number = grids.computeIfAbsent(grid, key -> grids.size() + 1);
    return letter + notation.subscript(number + "," + (index + 1)) + arguments(List.of(at));
  }

  private List<String> points(Grid grid) {
    return grid.points().stream().map(point -> "(" + pins(point, true) + ")").toList();
  }

  private String arguments(List<Projection> points) {
    return points.stream().map(this::point).collect(joining(", ", "(", ")"));
  }

  private String point(Projection point) {
    boolean there =
        geometry.blocks().stream().anyMatch(block -> point.at(block.index()) == Projection.THERE);
    List<String> path = geometry.pathTo(withoutOutput(point)).stream().map(Flat::name).toList();
    String base = there ? notation.symbol("x'", "{x'}") : "x";
    return base
        + (path.isEmpty() ? "" : notation.superscript(notation.names(path)))
        + geometry
            .outputBlock()
            .filter(block -> point.pins(block.index()))
            .map(block -> outputSubscript(point.at(block.index())))
            .orElse("");
  }

  /** Returns x^{K,L} where projecting in turn gives just this point, and else lists its pins. */
  private String exactPoint(Projection point) {
    Projection wanted = withoutOutput(point);
    Projection reached =
        geometry.pathTo(wanted).stream().map(Flat::pins).reduce(geometry.here(), Projection::onto);
    return withoutOutput(reached).equals(wanted)
        ? point(wanted)
        : "x" + notation.symbol(" | ", " \\mid ") + pins(point, false);
  }

  private Projection withoutOutput(Projection point) {
    return geometry
        .outputBlock()
        .map(block -> point.with(block.index(), Projection.HERE))
        .orElse(point);
  }

  private String pins(Projection point, boolean withOutput) {
    List<String> parts = new ArrayList<>();
    geometry
        .pinsOf(point)
        .forEach(
            (input, value) ->
                parts.add(
                    notation.name(geometry.spec().inputs().get(input).name())
                        + " = "
                        + (geometry.straightening().moves(input)
                            ? notation.name(geometry.straightening().wallAt(input, value).text())
                            : Words.number(value))));
    geometry
        .outputBlock()
        .filter(block -> withOutput && point.pins(block.index()))
        .ifPresent(block -> parts.add("f" + outputSubscript(point.at(block.index()))));
    return String.join(", ", parts);
  }

  private String inputs(List<Integer> blocks) {
    if (geometry.blocks().get(blocks.get(0)).values().isEmpty()) {
      return notation.name("free");
    }
    return notation.names(
        blocks.stream()
            .flatMap(block -> geometry.namesOf(geometry.blocks().get(block)).stream())
            .toList());
  }

  private String outputSubscript(int output) {
    return notation.subscript(notation.name(geometry.spec().outputs().get(output).name()));
  }

  private static String sign(Term term) {
    return term.isNegative() ? "- " : "+ ";
  }
}
