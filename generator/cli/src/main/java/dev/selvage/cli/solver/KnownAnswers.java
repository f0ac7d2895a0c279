package dev.selvage.cli.solver;

import dev.selvage.cli.table.Decimal;
import dev.selvage.engine.solver.Answerer;
import dev.selvage.engine.solver.Answers;
import dev.selvage.engine.solver.Question;
import dev.selvage.generator.spec.Spec;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers that were worked out beforehand, for the questions that the command needs prints. */
public final class KnownAnswers implements Answerer {
  private final AnswerTable table;
  private final List<Integer> wanted;
  private final List<String> files = new ArrayList<>();

  public KnownAnswers(Questions questions, Spec spec) {
    table = new AnswerTable(questions);
    wanted =
        spec.boundaries().stream()
            .flatMap(boundary -> Answers.wantedOf(boundary).stream())
            .distinct()
            .toList();
  }

  public void read(String file, InputStream stream, @Nullable Decimal decimal) throws IOException {
    files.add(file);
    table.read(file, stream, wanted, decimal);
  }

  @Override
  public List<double[]> answer(List<Question> questions) {
    return table.answer(
        questions,
        objection ->
            String.join(", ", files)
                + ": the answers have "
                + objection
                + "; answer each row that selvage needs prints for the same files, with its points to 15 digits. Commands that choose their own points, as a report's maps and screen --samples do, need --solver");
  }
}
