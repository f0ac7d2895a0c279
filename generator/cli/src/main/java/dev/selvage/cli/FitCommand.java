package dev.selvage.cli;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.SavedModel;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.Figures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fit",
    description = "Estimates the hyperparameters from runs, prints them, and saves a model.")
final class FitCommand extends Subcommand {
  @Mixin private EmulatorOptions source = new EmulatorOptions();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The JSON file to save.")
  private Path out = Path.of("");

  @Option(
      names = "--hold",
      split = ",",
      paramLabel = "WHAT",
      description = "Keep the spec's value of theta, theta:INPUT, variance or mean.")
  private List<String> held = new ArrayList<>();

  @Option(names = "--one-theta", description = "Estimate one theta for all inputs.")
  private boolean oneTheta;

  @Option(names = "--nugget", description = "Estimate the nugget too, for a noisy simulator.")
  private boolean nugget;

  @Option(
      names = "--restarts",
      paramLabel = "N",
      description = "Random starts after the first (default: 2).")
  private int restarts = 2;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the restarts (default: 1).")
  private long seed = 1;

  @Override
  void run(Terminal terminal) throws IOException {
    requireWritable(out, source.runs);
    Fit fit = options().progress(terminal.progress("fitting"));
    Source opened = Source.open(terminal, source.file);
    if (opened.model().isEmpty()) {
      // A model may be fitted again in place, but a spec must not be lost.
      requireWritable(out, source.file);
      if (source.runs == null) {
        throw new UsageException("selvage fit: there are no runs to fit; give --runs CSV");
      }
    }
    Predictor emulator = opened.emulator();
    Runs runs = emulator.training().runs();
    runs =
        source.runs == null
            ? runs
            : runs.plus(source.tables.runs(terminal, source.runs, emulator.definition()));
    Fit.Result result = fit.run(emulator.untrained(), runs);
    result.notes().forEach(note -> terminal.say("note: " + note));
    Predictor trained =
        EmulatorOptions.withNotes(
            terminal,
            emulator.untrained().withHyperparameters(result.hyperparameters()).train(runs));
    SavedModel.save(trained, out);
    terminal.print(writer -> writer.write(describe(emulator.definition(), result)));
  }

  private Fit options() {
    Fit fit = new Fit().restarts(restarts).seed(seed);
    for (String what : held) {
      switch (what.replaceFirst(":.*", ":")) {
        case "theta" -> fit.holdTheta();
        case "theta:" -> fit.holdTheta(what.substring("theta:".length()));
        case "variance" -> fit.holdVariance();
        case "mean" -> fit.holdMean();
        case "nugget" -> nugget = false;
        default ->
            throw new UsageException(
                "selvage fit: cannot hold "
                    + Words.quote(what)
                    + "; "
                    + Words.suggest(what, List.of("theta", "theta:INPUT", "variance", "mean")));
      }
    }
    if (oneTheta) {
      fit.oneTheta();
    }
    return nugget ? fit.estimateNugget() : fit;
  }

  private static String describe(Definition definition, Fit.Result result) {
    Hyperparameters fitted = result.hyperparameters();
    StringBuilder text = new StringBuilder(row("input", "theta", "influence"));
    for (int input = 0; input < definition.inputs().size(); input++) {
      text.append(
          row(
              definition.inputs().get(input).name(),
              Figures.number(fitted.theta()[input]),
              String.format(Locale.ROOT, "%.3f", result.influence()[input])));
    }
    text.append('\n').append(row("output", "mean", "variance"));
    for (int output = 0; output < fitted.outputs(); output++) {
      int own = output;
      Definition.Output known = definition.outputs().get(output);
      text.append(
          row(
              known.name(),
              known.priorMean().isPresent() ? "(formula)" : Figures.number(fitted.mean(output)),
              IntStream.range(0, fitted.outputs())
                  .mapToObj(other -> Figures.number(fitted.covariance(own, other)))
                  .collect(joining("  "))));
    }
    text.append("\nnugget: ").append(Figures.number(fitted.nugget()));
    return text.append("\ninputs that barely matter: ")
        .append(result.weakInputs().isEmpty() ? "none" : String.join(", ", result.weakInputs()))
        .append('\n')
        .toString();
  }

  private static String row(String name, String first, String second) {
    return String.format(Locale.ROOT, "%-15s %-11s %s\n", name, first, second);
  }
}
