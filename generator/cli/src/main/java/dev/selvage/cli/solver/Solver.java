package dev.selvage.cli.solver;

import dev.selvage.cli.table.TableException;
import dev.selvage.engine.solver.Answerer;
import dev.selvage.engine.solver.Question;
import dev.selvage.generator.spec.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.util.List;

/**
 * A program that filters a CSV of questions into one of answers. It is run once for each batch, on
 * files rather than pipes, so that neither side can wait for the other.
 */
public final class Solver implements Answerer {

  private final String command;
  private final Questions questions;

  public Solver(String command, Questions questions) {
    this.command = command;
    this.questions = questions;
  }

  @Override
  public List<double[]> answer(List<Question> asked) {
    try (ShellProcess job = ShellProcess.temporary()) {
      try (Writer writer = Files.newBufferedWriter(job.in)) {
        questions.writeHeader(writer);
        questions.writeRows(asked, writer);
      }
      int exit = job.run(command);
      AnswerTable table = new AnswerTable(questions);
      String unreadable = "";
      try (InputStream stream = Files.newInputStream(job.out)) {
        table.read(
            "its output",
            stream,
            asked.stream().flatMap(question -> question.outputs().stream()).distinct().toList(),
            null);
      } catch (TableException e) {
        unreadable = "\n" + e.getMessage();
      }
      String start =
          "the solver "
              + Words.quote(command)
              + (exit == 0 ? "" : " failed with exit code " + exit + ", and")
              + " gave ";
      String end =
          " ("
              + table.count()
              + " rows for "
              + asked.size()
              + " points); it must write each row back, its inputs to 15 digits, with the outputs' columns added"
              + unreadable
              + job.errorTail();
      List<double[]> answers = table.answer(asked, objection -> start + objection + end);
      if (exit != 0 || !unreadable.isEmpty()) {
        throw new SolverException(
            start
                + "rows that cannot be trusted, from "
                + questions.describe(asked.get(0))
                + " on"
                + end);
      }
      return answers;
    } catch (IOException e) {
      throw new SolverException(
          "the solver " + Words.quote(command) + " cannot be run: " + e.getMessage());
    }
  }
}
