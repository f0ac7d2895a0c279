package dev.selvage.cli.solver;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.cli.table.CsvWriter;
import dev.selvage.engine.solver.Answerer;
import dev.selvage.engine.solver.Answers;
import dev.selvage.engine.solver.Question;
import dev.selvage.support.InputValues;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table that a solver gets: the inputs, and then the boundary's name. */
public final class Questions {
  static final String BOUNDARY = "boundary";

  final Definition definition;

  public Questions(Definition definition) {
    this.definition = definition;
    if (Stream.concat(inputNames(), definition.outputs().stream().map(Definition.Output::name))
        .anyMatch(BOUNDARY::equals)) {
      throw new SolverException(
          "an input or output is named "
              + BOUNDARY
              + ", as a solver's column of boundaries is; rename it in the spec");
    }
  }

  public void writeHeader(Writer writer) throws IOException {
    new CsvWriter(writer).texts(inputNames().toList()).texts(List.of(BOUNDARY)).endRow();
  }

  /** Writes the rows for a solver's own input. */
  public void writeRows(List<Question> questions, Writer writer) throws IOException {
    writeRows(questions, writer, true);
  }

  private void writeRows(List<Question> questions, Writer writer, boolean exact)
      throws IOException {
    List<Definition.Input> inputs = definition.inputs();
    new CsvWriter(writer)
        .rows(
            questions,
            (question, row) ->
                (exact
                        ? row.exactPoint(inputs, question.point())
                        : row.point(inputs, question.point()))
                    .texts(List.of(question.boundary())));
  }

  /** Returns an answerer that only writes the questions down. */
  public Answerer recorder(Writer writer) {
    double[] standIns = definition.outputs().stream().mapToDouble(Answers::standIn).toArray();
    return questions -> {
      try {
        writeRows(questions, writer, false);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return Collections.nCopies(questions.size(), standIns);
    };
  }

  String describe(Question question) {
    List<String> names = inputNames().toList();
    return "boundary "
        + question.boundary()
        + " at "
        + IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    names.get(i)
                        + " = "
                        + InputValues.text(
                            definition.inputs().get(i), question.point()[i], String::valueOf))
            .collect(joining(", "));
  }

  Stream<String> inputNames() {
    return definition.inputs().stream().map(Definition.Input::name);
  }
}
