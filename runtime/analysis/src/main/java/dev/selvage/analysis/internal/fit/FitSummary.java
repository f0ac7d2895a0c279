package dev.selvage.analysis.internal.fit;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Route;
import dev.selvage.analysis.internal.model.Json;
import dev.selvage.analysis.internal.model.SpecJson;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.sensitivity.Indices;
import dev.selvage.analysis.internal.validation.Scores;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.noise.Variation;
import dev.selvage.support.Figures;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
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
    influence = new double[definition.inputs().size()];
    if (Predictions.asksSolver(fitted.trained())) {
      // A solver is asked only about the user's own points, and this would need thousands more.
      Arrays.fill(influence, Double.NaN);
    } else {
      Indices indices = Indices.quick(fitted.trained(), options.seed, options.threads);
      Arrays.setAll(
          influence,
          input ->
              IntStream.range(0, estimates.outputs())
                  .mapToDouble(output -> indices.total(output, input).value())
                  .max()
                  .orElseThrow());
    }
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
            "outputs",
            definition.outputs().stream().map(Definition.Output::name).toList(),
            "hyperparameters",
            isApart()
                ? fitted.trained().parts().stream()
                    .map(part -> SpecJson.of(part.hyperparameters(), part.definition()))
                    .toList()
                : SpecJson.of(estimates, definition),
            "choices",
            fitted.choices().stream().map(ModelChoices::json).toList(),
            "routes",
            routes().map(Route::toString).toList(),
            "converged",
            fitted.converged(),
            "widening",
            fitted.widening(),
            "noiseVaries",
            outputsWhere(Variation::variesNoise),
            "wideningVaries",
            outputsWhere(variation -> variation.local().isPresent()),
            "influence",
            shares,
            "crossValidation",
            fitted.heldOut().<JsonElement>map(Scores::json).orElse(JsonNull.INSTANCE),
            "notes",
            Stream.concat(fitted.notes().stream(), fitted.trained().training().notes().stream())
                .toList()));
  }

  @Override
  public String toString() {
    return fitted.heldOut().map(scores -> scores.summary() + "\n").orElse("")
        + (fitted.choices().isEmpty() ? "" : ModelChoices.table(fitted.choices()) + "\n")
        + Figures.table(
            shownOf(
                List.of(
                    "input",
                    isApart() ? "shortest theta" : "theta",
                    "warp",
                    estimates.outputs() > 1 ? "largest influence" : "influence")),
            Stream.concat(
                    IntStream.range(0, influence.length).mapToObj(this::inputRow),
                    IntStream.range(0, isApart() ? 0 : definition.derivedInputs().size())
                        .mapToObj(this::derivedRow))
                .toList())
        + (estimates.outputs() > Scores.MOST_IN_FULL
            ? ""
            : "\n"
                + Figures.table(
                    List.of("output", "prior mean", "prior variance"),
                    IntStream.range(0, estimates.outputs()).mapToObj(this::outputRow).toList()))
        + "\nroute: "
        + routes().distinct().map(Route::toString).collect(joining(", "))
        + "\nnugget: "
        + span(
            fitted.trained().parts().stream().map(part -> part.hyperparameters().nugget()).toList())
        + where(Variation::variesNoise, ", on average; the noise varies with the inputs")
        + "\nroughness: "
        + span(
            fitted.trained().parts().stream()
                .map(part -> part.hyperparameters().roughness())
                .toList())
        + "\ncalibration widened the variance: "
        + span(fitted.widening())
        + " times"
        + where(
            variation -> variation.local().isPresent(),
            ", and more or less than that from place to place")
        + "\ninputs that barely matter: "
        + (DoubleStream.of(influence).allMatch(Double::isNaN)
            ? "not known"
            : weakInputs().isEmpty() ? "none" : String.join(", ", weakInputs()))
        + "\n";
  }

  private List<String> outputsWhere(Predicate<Variation> test) {
    return fitted.trained().parts().stream()
        .filter(part -> test.test(Variation.of(part.hyperparameters())))
        .map(part -> part.definition().outputs().get(0).name())
        .toList();
  }

  /** Returns some words if they hold of any output, and of several says which. */
  private String where(Predicate<Variation> test, String words) {
    List<String> outputs = outputsWhere(test);
    return outputs.isEmpty() ? "" : words + (isApart() ? " for " + String.join(", ", outputs) : "");
  }

  private Stream<Route> routes() {
    return fitted.trained().parts().stream().map(part -> part.hyperparameters().route());
  }

  private boolean isApart() {
    return fitted.trained().parts().size() > 1;
  }

  /** Leaves out the column of warps, unless there is one set of them. */
  private List<String> shownOf(List<String> row) {
    return !isApart() && definition.inputs().stream().anyMatch(Definition.Input::warped)
        ? row
        : List.of(row.get(0), row.get(1), row.get(3));
  }

  private static String span(List<Double> values) {
    String least = Figures.number(Collections.min(values));
    String most = Figures.number(Collections.max(values));
    return least.equals(most) ? least : least + " to " + most;
  }

  private List<String> inputRow(int input) {
    Definition.Input own = definition.inputs().get(input);
    return shownOf(
        List.of(
            inputName(input),
            own.active() ? Figures.number(estimates.theta()[input]) : "inactive",
            own.warped() ? Figures.number(estimates.warp()[input]) : "-",
            Double.isNaN(influence[input])
                ? "-"
                : String.format(Locale.ROOT, "%.3f", influence[input])));
  }

  private List<String> derivedRow(int derived) {
    return shownOf(
        List.of(
            definition.derivedInputs().get(derived),
            Figures.number(estimates.derivedTheta()[derived]),
            "-",
            "-"));
  }

  private List<String> outputRow(int output) {
    Definition.Output known = definition.outputs().get(output);
    return List.of(
        OutputScale.of(known).nameOf(known.name()),
        known.priorMean().isPresent() ? "(formula)" : Figures.number(estimates.mean(output)),
        IntStream.range(0, estimates.outputs())
            .filter(other -> other == output || !isApart())
            .mapToObj(other -> Figures.number(estimates.covariance(output, other)))
            .collect(joining("  ")));
  }

  private String inputName(int input) {
    return definition.inputs().get(input).name();
  }
}
