package dev.selvage.analysis.internal.validation;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import dev.selvage.Definition;
import dev.selvage.analysis.internal.model.Json;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.support.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How well each output was predicted.
 *
 * @param scheme how results were held back
 * @param grouping words on the rows that were held back together, if any were
 */
public record Scores(String scheme, String grouping, List<Score> outputs) {
  public static final List<String> HEADER =
      List.of("output", "Q2", "RMSE", "MASPE", "within 3 sd", "verdict");

  /** With more outputs than this, only the worst few are shown in full. */
  public static final int MOST_IN_FULL = 5;

  private static final int WORST_IN_FULL = 3;

  /** Those that cannot be trusted come first, and then the least accurate. */
  private static final Comparator<Score> WORST_FIRST =
      Comparator.comparing(
              (Score score) ->
                  score.verdict() != Score.Verdict.OVERCONFIDENT
                      && !score.isLittleBetterThanAConstant())
          .thenComparingDouble(Score::q2);

  /** Returns scores of what a class emulates under a definition's names, and in natural units. */
  public Scores shownAs(Definition definition) {
    return new Scores(
        scheme,
        grouping,
        IntStream.range(0, outputs.size())
            .mapToObj(
                k -> {
                  Definition.Output output = definition.outputs().get(k);
                  return new Score(
                      output.name(),
                      outputs.get(k).outcomes().stream()
                          .map(each -> each.on(OutputScale.of(output)))
                          .toList());
                })
            .toList());
  }

  /** Of groupings that differ between the parts, the fullest words stand for all. */
  public static Scores joined(String scheme, List<Scores> parts) {
    return new Scores(
        scheme,
        parts.stream()
            .map(Scores::grouping)
            .max(Comparator.comparingInt(String::length))
            .orElse(""),
        parts.stream().flatMap(part -> part.outputs.stream()).toList());
  }

  public String method() {
    return scheme + grouping;
  }

  /** Returns a row of figures for each output, the worst first. */
  public List<List<String>> rows() {
    return outputs.stream()
        .sorted(WORST_FIRST)
        .map(
            score ->
                List.of(
                    score.output()
                        + (score.isTransformed() ? " (" + score.scale() + " scale)" : ""),
                    score.shownQ2(),
                    Figures.number(score.rmse()),
                    Figures.number(score.maspe()),
                    Figures.percentage(score.coverage(3)),
                    score.brief()))
        .toList();
  }

  /** Returns the method, and a line for each output. */
  public String summary() {
    return method()
        + (outputs.size() > 1 ? ", worst first" : "")
        + "\n\n"
        + Figures.table(HEADER, rows());
  }

  public JsonObject json() {
    return Json.object("method", method(), "outputs", outputs.stream().map(Score::json).toList());
  }

  @Override
  public String toString() {
    Stream<Score> inFull =
        outputs.size() > MOST_IN_FULL
            ? outputs.stream().sorted(WORST_FIRST).limit(WORST_IN_FULL)
            : outputs.stream();
    return inFull
        .map(Score::toString)
        .collect(joining("\n", outputs.size() > 1 ? summary() + "\n" : method() + "\n\n", ""));
  }
}
