package dev.selvage.cli.commands;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.SavedModel;
import dev.selvage.cli.options.EmulatorOptions;
import dev.selvage.cli.options.JsonOption;
import dev.selvage.cli.options.RouteOption;
import dev.selvage.cli.options.TrainingOptions;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.engine.source.Source;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.Notes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fit",
    description = "Estimates the hyperparameters from runs, prints them, and saves a model.")
public final class FitCommand extends Subcommand {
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
      paramLabel = "WHAT,...",
      hideParamSyntax = true,
      description =
          "Keep the spec's value of theta, theta:INPUT, variance, mean, roughness or nugget.")
  private List<String> held = new ArrayList<>();

  @Option(
      names = "--auto",
      description =
          "Also choose, for each output, what the spec leaves unsaid: kernel, warps, scales, the use of each boundary, and inputs to drop.")
  private boolean auto;

  @Option(names = "--one-theta", description = "Estimate one theta for all inputs.")
  private boolean oneTheta;

  @Option(names = "--nugget", description = "Estimate the nugget too, for a noisy simulator.")
  private boolean nugget;

  @Option(
      names = "--route",
      paramLabel = "ROUTE",
      description = "Force dense, grid or neighbours (default: the one that suits the runs).")
  private @Nullable String route;

  @Option(
      names = "--restarts",
      paramLabel = "N",
      description = "Random starts beside the usual ones (default: 2).")
  private int restarts = 2;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the restarts and folds (default: 1).")
  private long seed = 1;

  @Mixin private JsonOption json = new JsonOption();

  @Override
  void run(Terminal terminal) throws IOException {
    requireWritable(out, source.tablesAnd());
    requireWritable(json.path(), source.tablesAnd(source.file, out.toString()));
    Fit fit = options().progress(terminal.progress("fitting"));
    Source opened = source.open(terminal);
    if (!opened.isModel()) {
      // A model may be fitted again in place, but a spec must not be lost.
      requireWritable(out, List.of(source.file));
      if (source.runs.isEmpty()) {
        throw new UsageException("selvage fit: there are no runs to fit; give --runs CSV");
      }
    }
    Predictor emulator = auto ? opened.forAutomaticFit() : opened.emulator();
    Runs added = source.runs(terminal, emulator.definition(), auto || emulator.parts().size() > 1);
    Fit.Result result = fit.run(emulator, added);
    result.notes().forEach(note -> terminal.say(Notes.line(note)));
    SavedModel.save(TrainingOptions.withNotes(terminal, result.emulator()), out);
    json.print(terminal, result.toString(), result::toJson);
  }

  private Fit options() {
    Fit fit = new Fit().restarts(restarts).seed(seed);
    for (String what : held) {
      switch (what.replaceFirst(":.*", ":")) {
        case "theta" -> fit.holdTheta();
        case "theta:" -> fit.holdTheta(what.substring("theta:".length()));
        case "variance" -> fit.holdVariance();
        case "mean" -> fit.holdMean();
        case "roughness" -> fit.holdRoughness();
        case "nugget" -> fit.holdNugget();
        default ->
            throw new UsageException(
                "selvage fit: cannot hold "
                    + Words.quote(what)
                    + "; "
                    + Words.suggest(
                        what,
                        List.of(
                            "theta", "theta:INPUT", "variance", "mean", "roughness", "nugget")));
      }
    }
    if (route != null) {
      fit.route(RouteOption.named(route));
    }
    if (auto) {
      fit.auto();
    }
    if (oneTheta) {
      fit.oneTheta();
    }
    return nugget && !held.contains("nugget") ? fit.estimateNugget() : fit;
  }
}
