package dev.selvage.analysis.internal.validation;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import dev.selvage.Definition;
import dev.selvage.Scale;
import dev.selvage.analysis.internal.model.Json;
import dev.selvage.support.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How well each output was predicted.
 *
 * @param method how results were held back
 */
public record Scores(String method, List<Score> outputs) {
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

  /** Returns the scores that each output's variance times a factor would have had. */
  public Scores widened(double[] factors) {
    return new Scores(
        method,
        IntStream.range(0, factors.length)
            .mapToObj(output -> outputs.get(output).widened(factors[output]))
            .toList());
  }

  /** Returns scores of what a class emulates under a definition's names, and in natural units. */
  public Scores shownAs(Definition definition) {
    return new Scores(
        method,
        IntStream.range(0, outputs.size())
            .mapToObj(
                k -> {
                  Definition.Output output = definition.outputs().get(k);
                  return new Score(
                      output.name(),
                      outputs.get(k).outcomes().stream()
                          .map(each -> output.scale() == Scale.LOG ? each.exponentiated() : each)
                          .toList());
                })
            .toList());
  }

  public static Scores joined(String method, List<Scores> parts) {
    return new Scores(method, parts.stream().flatMap(part -> part.outputs.stream()).toList());
  }

  /** Returns a row of figures for each output, the worst first. */
  public List<List<String>> rows() {
    return outputs.stream()
        .sorted(WORST_FIRST)
        .map(
            score ->
                List.of(
                    score.output(),
                    score.shownQ2(),
                    Figures.number(score.rmse()),
                    Figures.number(score.maspe()),
                    Figures.percentage(score.coverage(3)),
                    score.brief()))
        .toList();
  }

  /** Returns the method, and a line for each output. */
  public String summary() {
    return method
        + (outputs.size() > 1 ? ", worst first" : "")
        + "\n\n"
        + Figures.table(HEADER, rows());
  }

  public JsonObject json() {
    return Json.object("method", method, "outputs", outputs.stream().map(Score::json).toList());
  }

  @Override
  public String toString() {
    Stream<Score> inFull =
        outputs.size() > MOST_IN_FULL
            ? outputs.stream().sorted(WORST_FIRST).limit(WORST_IN_FULL)
            : outputs.stream();
    return inFull
        .map(Score::toString)
        .collect(joining("\n", outputs.size() > 1 ? summary() + "\n" : method + "\n\n", ""));
  }
}
