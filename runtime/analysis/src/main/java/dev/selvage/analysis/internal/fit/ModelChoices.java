package dev.selvage.analysis.internal.fit;

import com.google.gson.JsonObject;
import dev.selvage.analysis.internal.model.Json;
import dev.selvage.support.Figures;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What an automatic fit chose for an output, or for several that it keeps together. */
public record ModelChoices(String outputs, List<Decision> decisions) {
  /**
   * One choice.
   *
   * @param gain in log likelihood, over the best that was tried without it; NaN if nothing else was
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
    return "Chosen, with the gain in log likelihood over the next best; cross-validation can prefer a choice that loses a little\n\n"
        + Figures.table(
            header,
            choices.stream()
                .map(
                    each ->
                        Stream.concat(
                                Stream.of(each.outputs()),
                                each.decisions().stream().map(Decision::toString))
                            .toList())
                .toList());
  }

  JsonObject json() {
    JsonObject json = Json.object("output", outputs);
    decisions.forEach(
        decision ->
            json.add(
                decision.subject(),
                Json.object("value", decision.value(), "gain", Json.finite(decision.gain()))));
    return json;
  }
}
