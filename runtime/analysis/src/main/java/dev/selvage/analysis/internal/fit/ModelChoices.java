package dev.selvage.analysis.internal.fit;

import com.google.gson.JsonObject;
import dev.selvage.analysis.internal.model.Json;
import dev.selvage.support.Figures;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What an automatic fit chose for an output, or for several that it keeps together. */
public record ModelChoices(String outputs, List<Decision> decisions, List<BoundaryUse> boundaries) {
  /**
   * How a boundary is used.
   *
   * @param byAbsorbing the leave-one-out error with it absorbed, over that without; NaN if they
   *     were not compared
   * @param byGuiding the same for its guide
   */
  public record BoundaryUse(String boundary, String use, double byAbsorbing, double byGuiding) {}

  /**
   * One choice.
   *
   * @param gain in merit, which is a log likelihood, over the best that was tried without it; NaN
   *     if nothing else was
   */
  public record Decision(String subject, String value, double gain) {
    @Override
    public String toString() {
      return Double.isFinite(gain)
          ? String.format(Locale.ROOT, "%s (%+.1f)", value, gain + 0.0)
          : value;
    }
  }

  static String table(List<ModelChoices> choices) {
    List<String> header =
        Stream.concat(
                Stream.of("output"), choices.get(0).decisions().stream().map(Decision::subject))
            .toList();
    return "Chosen, with the gain in log likelihood or merit over the next best, other things equal; cross-validation can prefer a choice that loses a little\n\n"
        + Figures.table(
            header,
            choices.stream()
                .map(
                    each ->
                        Stream.concat(
                                Stream.of(each.outputs()),
                                each.decisions().stream().map(Decision::toString))
                            .toList())
                .toList())
        + boundaryTable(choices);
  }

  private static String boundaryTable(List<ModelChoices> choices) {
    List<List<String>> rows =
        choices.stream()
            .flatMap(
                each ->
                    each.boundaries.stream()
                        .map(
                            own ->
                                List.of(
                                    each.outputs,
                                    own.boundary,
                                    ratio(own.byAbsorbing),
                                    ratio(own.byGuiding),
                                    own.use)))
            .toList();
    return rows.isEmpty()
        ? ""
        : "\nBoundaries, with the factor by which each use changes the leave-one-out error; - if it was not tried both ways\n\n"
            + Figures.table(
                List.of("output", "boundary", "absorbed", "as a guide", "chosen"), rows);
  }

  private static String ratio(double ratio) {
    return Double.isNaN(ratio) ? "-" : Figures.share(ratio);
  }

  JsonObject json() {
    JsonObject json = Json.object("output", outputs);
    decisions.forEach(
        decision ->
            json.add(
                decision.subject(),
                Json.object("value", decision.value(), "gain", Json.finite(decision.gain()))));
    json.add(
        "boundaries",
        Json.tree(
            boundaries.stream()
                .map(
                    own ->
                        Json.object(
                            "name",
                            own.boundary,
                            "use",
                            own.use,
                            "byAbsorbing",
                            Json.finite(own.byAbsorbing),
                            "byGuiding",
                            Json.finite(own.byGuiding)))
                .toList()));
    return json;
  }
}
