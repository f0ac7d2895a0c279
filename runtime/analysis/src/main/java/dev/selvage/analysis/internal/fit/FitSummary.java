package dev.selvage.analysis.internal.fit;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.analysis.internal.model.Json;
import dev.selvage.analysis.internal.model.SpecJson;
import dev.selvage.analysis.internal.validation.Scores;
import dev.selvage.support.Figures;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fit with each input's influence, as text and as JSON. */
public final class FitSummary {
  private static final double WEAK = 1e-3;

  public final Fitted fitted;
  private final Definition definition;
  private final Hyperparameters estimates;
  private final double[] influence;

  public FitSummary(Fitted fitted, FitOptions options) {
    this.fitted = fitted;
    definition = fitted.trained().definition();
    estimates = fitted.trained().hyperparameters();
    influence = Influence.of(fitted.trained(), options.seed, options.threads);
  }

  public double[] influence() {
    return influence.clone();
  }

  public List<String> weakInputs() {
    return IntStream.range(0, influence.length)
        .filter(i -> influence[i] < WEAK)
        .mapToObj(this::inputName)
        .toList();
  }

  public String json() {
    JsonObject shares = new JsonObject();
    IntStream.range(0, influence.length)
        .forEach(i -> shares.add(inputName(i), Json.finite(influence[i])));
    return Json.text(
        Json.object(
            "outputs", definition.outputs().stream().map(Definition.Output::name).toList(),
            "hyperparameters", SpecJson.of(estimates, definition),
            "converged", fitted.converged(),
            "widening", fitted.widening(),
            "influence", shares,
            "crossValidation",
                fitted.heldOut().<JsonElement>map(Scores::json).orElse(JsonNull.INSTANCE),
            "notes",
                Stream.concat(fitted.notes().stream(), fitted.trained().training().notes().stream())
                    .toList()));
  }

  @Override
  public String toString() {
    return fitted.heldOut().map(scores -> scores.summary() + "\n").orElse("")
        + Figures.table(
            List.of("input", "theta", "influence"),
            IntStream.range(0, influence.length).mapToObj(this::inputRow).toList())
        + (estimates.outputs() > Scores.MOST_IN_FULL
            ? ""
            : "\n"
                + Figures.table(
                    List.of("output", "mean", "variance"),
                    IntStream.range(0, estimates.outputs()).mapToObj(this::outputRow).toList()))
        + "\nnugget: "
        + Figures.number(estimates.nugget())
        + "\nroughness: "
        + Figures.number(estimates.roughness())
        + "\ncalibration widened the variance: "
        + widening()
        + " times"
        + "\ninputs that barely matter: "
        + (weakInputs().isEmpty() ? "none" : String.join(", ", weakInputs()))
        + "\n";
  }

  private String widening() {
    String least = Figures.number(Collections.min(fitted.widening()));
    String most = Figures.number(Collections.max(fitted.widening()));
    return least.equals(most) ? least : least + " to " + most;
  }

  private List<String> inputRow(int input) {
    return List.of(
        inputName(input),
        Figures.number(estimates.theta()[input]),
        Double.isNaN(influence[input])
            ? "-"
            : String.format(Locale.ROOT, "%.3f", influence[input]));
  }

  private List<String> outputRow(int output) {
    Definition.Output known = definition.outputs().get(output);
    return List.of(
        known.name(),
        known.priorMean().isPresent() ? "(formula)" : Figures.number(estimates.mean(output)),
        IntStream.range(0, estimates.outputs())
            .mapToObj(other -> Figures.number(estimates.covariance(output, other)))
            .collect(joining("  ")));
  }

  private String inputName(int input) {
    return definition.inputs().get(input).name();
  }
}
