package dev.selvage.analysis;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.campaign.Dispatcher;
import dev.selvage.analysis.internal.campaign.MatchFolder;
import dev.selvage.analysis.internal.campaign.RunLog;
import dev.selvage.analysis.internal.campaign.Settings;
import dev.selvage.analysis.internal.choice.ClassMaker;
import dev.selvage.analysis.internal.design.Designs;
import dev.selvage.analysis.internal.fit.Fitted;
import dev.selvage.analysis.internal.matching.Criterion;
import dev.selvage.analysis.internal.matching.MatchProgress;
import dev.selvage.analysis.internal.matching.Target;
import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.analysis.internal.model.ModelFile;
import dev.selvage.analysis.internal.report.MatchReport;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.support.Notes;
import dev.selvage.support.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The waves of a {@link Match}. All but the runs and their designs is worked out anew on each
 * start.
 */
final class MatchLoop {
  /**
   * Once the emulator expects this share of the survivors to match, more runs can rule out little.
   */
  private static final double ENOUGH = 0.9;

  private static final int SURVIVORS = 300;

  private final Match options;
  private final MatchFolder folder;
  private final Criterion observed;
  private final Predictor spec;
  private final Settings settings;
  private final RunLog runs;
  private final List<MatchProgress.Wave> done = new ArrayList<>();
  private final Set<String> said = new HashSet<>();

  /** The latest wave's emulator, the test of all the waves so far, and what that leaves. */
  private record State(Predictor model, Implausibility test, Region region) {}

  MatchLoop(Match options, MatchFolder folder) throws IOException {
    this.options = options;
    this.folder = folder;
    observed = options.test.waves.waves.get(0);
    spec = observed.observations.get(0).emulator().untrained();
    settings = new Settings(observed);
    runs = new RunLog(folder.runs(), spec.definition());
  }

  Match.Result run() throws IOException, InterruptedException {
    if (!runs.all().isEmpty()) {
      options.log.accept("going on from the " + runs.all().size() + " runs in " + folder.runs());
    }
    // Those on noise must wait for a fit.
    options.test.withNoise(false).warnings().forEach(this::warnOnce);

    Optional<State> last = Optional.empty();
    for (int wave = 1; ; wave++) {
      simulate(wave, design(wave, last));
      State state = survivors(wave, fit(wave, last), last);
      Optional<Match.Stop> stop = stop(wave, state);
      if (stop.isPresent()) {
        return finish(stop.get(), state);
      }
      if (!runs.has(wave + 1)) {
        publish(state, "the match had not ended when this was written");
      }
      last = Optional.of(state);
    }
  }

  private double[][] design(int wave, Optional<State> last) throws IOException {
    if (runs.has(wave)) {
      return folder.design(wave, observed.definition);
    }
    Runs before = before(wave);
    double[][] succeeded = settings.distinct(before.inputs());
    double[][] failed = settings.distinct(before.failures());
    // Each wave's emulator starts afresh, so its runs must fill the region, wherever the last was
    // unsure.
    // With the seed of the earlier runs, a hypercube would only shuffle their values.
    double[][] points =
        last.isEmpty()
            ? Designs.maximin(
                observed.definition,
                succeeded,
                failed,
                options.size,
                options.seed + succeeded.length + failed.length,
                fraction -> {})
            : Designs.maximin(
                observed.definition, last.get().region.points(), succeeded, failed, options.size);
    folder.saveDesign(wave, observed.definition, points);
    return points;
  }

  private Runs before(int wave) {
    return options.earlier.plus(runs.of(1, wave - 1));
  }

  private void simulate(int wave, double[][] design) throws IOException, InterruptedException {
    new Dispatcher(
            runs, wave, options.simulator::run, options.simulator::saved, line -> say(wave, line))
        .run(Stream.of(design).map(settings::rowsOf).toList(), options.jobs);
    long partial = runs.inWave(wave).stream().filter(RunLog.Entry::isPartial).count();
    if (partial > 0) {
      say(
          wave,
          Notes.warning(
              "results are missing in "
                  + partial
                  + " of the runs that did not fail; the fit uses those that are there"));
    }
  }

  /**
   * A wave is fitted to its own runs and the earlier ones that survive, and so need only suit that
   * region.
   */
  private Predictor fit(int wave, Optional<State> last) throws IOException {
    Runs before = before(wave);
    Runs own = runs.of(wave, wave);
    if (last.isPresent()) {
      double[] measures = last.get().test.screen(settings.searched(before.inputs()));
      before =
          JoinedRuns.only(
              before,
              IntStream.range(0, measures.length)
                  .filter(run -> !Double.isNaN(measures[run]))
                  .boxed()
                  .toList());
      for (String miss :
          Fitted.misses(last.get().model, last.get().model.training().runs().plus(own))) {
        say(
            wave,
            Notes.warning(
                "the emulator of wave "
                    + (wave - 1)
                    + " was over-confident about these runs: "
                    + miss
                    + "; it may have ruled out too much, so consider a larger size, cut-off or discrepancy"));
      }
    }

    Runs all = before.plus(own);
    boolean noisy = observed.noise != Criterion.Noise.UNSTATED;
    // Runs that happen to be positive must not decide that an observation is impossible.
    List<Integer> signed =
        observed.observations.stream()
            .filter(Target::needsNonPositive)
            .map(Target::output)
            .distinct()
            .toList();
    String recipe = ModelFile.recipe(spec, all) + options.seed + noisy + signed;
    if (folder.holdsModel(wave, recipe)) {
      return ClassMaker.find().load(folder.model(wave), Blueprint.of(spec));
    }
    say(wave, "fitting");
    Fit fit = new Fit().auto().seed(options.seed);
    fit.options.signedOutputs.addAll(signed);
    Fit.Result result = (noisy ? fit.estimateNugget() : fit).run(spec, all);
    result.notes().stream().filter(Notes::isWarning).forEach(note -> say(wave, note));
    SavedModel.save(result.emulator(), folder.model(wave));
    folder.recordModel(wave, recipe);
    return result.emulator();
  }

  private State survivors(int wave, Predictor model, Optional<State> last) {
    Criterion criterion = observed.by(model);
    Implausibility own =
        new Implausibility(new Waves(List.of(criterion), options.test.waves.cutoff));
    Implausibility test = last.map(state -> state.test.and(own)).orElse(own);
    test.warnings().forEach(this::warnOnce);

    Region region =
        Region.find(
            test,
            Math.max(SURVIVORS, 4 * options.size),
            options.seed,
            Parallel.cores(),
            Progress.NONE);
    say(wave, region.summary());
    done.add(
        new MatchProgress.Wave(
            region.volume(),
            region.standardError(),
            criterion.shareExpectedToMatch(
                region.points(), test.waves.cutoff, new SplittableRandom(options.seed))));
    return new State(model, test, region);
  }

  private Optional<Match.Stop> stop(int wave, State state) {
    if (state.region.points().length == 0) {
      return Optional.of(Match.Stop.EMPTY);
    }
    if (done.get(wave - 1).expectedToMatch() >= ENOUGH) {
      return Optional.of(Match.Stop.CONVERGED);
    }
    return wave == options.waves ? Optional.of(Match.Stop.WAVES) : Optional.empty();
  }

  private Match.Result finish(Match.Stop stop, State state) throws IOException {
    Runs all = before(done.size() + 1);
    String reason =
        reason(stop, state.model)
            + MatchProgress.onFailures(
                Designs.shareLikelyToFail(
                    observed.definition,
                    state.region.points(),
                    settings.distinct(all.inputs()),
                    settings.distinct(all.failures())));
    if (runs.has(done.size() + 1)) {
      options.log.accept(
          Notes.warning(
              "the runs and models of later waves in "
                  + folder.runs().getParent()
                  + " are from an earlier match, and play no part"));
    }
    MatchProgress progress = publish(state, reason);
    return new Match.Result(
        stop,
        state.test,
        state.region,
        progress.matching().stream().map(MatchProgress.Run::point).toList(),
        progress.toString());
  }

  private String reason(Match.Stop stop, Predictor model) {
    return switch (stop) {
      case EMPTY -> MatchProgress.emptied(done);
      case CONVERGED -> MatchProgress.converged(done);
      case WAVES -> MatchProgress.cutShort(done, observed.by(model));
    };
  }

  private MatchProgress publish(State state, String reason) throws IOException {
    List<MatchProgress.Run> judged = new ArrayList<>(settings.judge(options.earlier, state.model));
    for (int wave = 1; wave <= done.size(); wave++) {
      judged.addAll(
          settings.judge(runs.inWave(wave), folder.design(wave, observed.definition), state.model));
    }
    MatchProgress progress =
        new MatchProgress(
            state.test.waves, List.copyOf(done), judged, reason, state.region.summary());

    double[][] points = state.region.points();
    folder.saveSurvivors(observed.definition, points, state.test.at(points));
    new MatchReport(progress)
        .page(List.of(points), state.region.candidates())
        .write(folder.report());
    return progress;
  }

  private void say(int wave, String line) {
    options.log.accept(Notes.prefixed("wave " + wave + ": ", line));
  }

  private void warnOnce(String warning) {
    if (said.add(warning)) {
      options.log.accept(Notes.warning(warning));
    }
  }
}
