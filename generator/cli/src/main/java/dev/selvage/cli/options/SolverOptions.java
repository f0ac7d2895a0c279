package dev.selvage.cli.options;

import dev.selvage.cli.solver.KnownAnswers;
import dev.selvage.cli.solver.Questions;
import dev.selvage.cli.solver.Solver;
import dev.selvage.cli.table.Decimal;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.engine.source.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Where the values of boundaries with no formula come from. Only the command line can name a
 * program.
 */
public final class SolverOptions {
  @Option(
      names = "--solver",
      paramLabel = "COMMAND",
      description =
          "A program that answers for the boundaries with no value: a filter from CSV to CSV.")
  private @Nullable String solver;

  @Option(
      names = "--known",
      paramLabel = "CSV",
      description = "The answers to what needs prints, in place of a solver.")
  private List<String> known = new ArrayList<>();

  public Source attach(Source source, Terminal terminal, @Nullable Decimal decimal)
      throws IOException {
    if (solver != null && !known.isEmpty()) {
      throw new UsageException(
          "selvage: give the boundaries' values by one of --solver and --known");
    }
    if (!isGiven()) {
      return source;
    }
    if (!source.spec().callsJava()) {
      terminal.say(
          "note: every boundary has a formula, so "
              + (solver == null ? "--known" : "--solver")
              + " is not used");
      return source;
    }
    Questions questions = new Questions(source.definition());
    if (solver != null) {
      return source.answeredBy(new Solver(solver, questions));
    }
    KnownAnswers answers = new KnownAnswers(questions, source.spec());
    for (String file : known) {
      try (InputStream stream = terminal.open(file)) {
        answers.read(Terminal.nameOf(file), stream, decimal);
      }
    }
    return source.answeredBy(answers);
  }

  public boolean isGiven() {
    return solver != null || !known.isEmpty();
  }

  public List<String> files() {
    return known;
  }
}
