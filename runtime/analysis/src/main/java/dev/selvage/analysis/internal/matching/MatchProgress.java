package dev.selvage.analysis.internal.matching;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.support.Figures;
import dev.selvage.support.InputValues;
import dev.selvage.support.Notes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How far a history match has come.
 *
 * @param reason why it ended here
 * @param region words on what is left
 */
public record MatchProgress(
    Waves test, List<Wave> waves, List<Run> runs, String reason, String region) {
  public static final List<String> WAVE_HEADER =
      List.of(
          "wave",
          "runs",
          "failed",
          "match",
          "volume left",
          "standard error",
          "survivors expected to match");

  private static final int MOST_LISTED = 10;

  /** What is left after a wave, as a share of the ranges. */
  public record Wave(double volume, double standardError, double expectedToMatch) {}

  /**
   * A run beside the observations.
   *
   * @param point its searched inputs
   * @param results for each observation, or NaN
   * @param implausibility by those results, with no emulator
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Run(
      int wave,
      int number,
      double[] point,
      double[] results,
      boolean failed,
      double implausibility) {}

  public static String emptied(List<Wave> waves) {
    return "stopped after wave " + waves.size() + ", because the region is empty";
  }

  public static String converged(List<Wave> waves) {
    return "stopped after wave "
        + waves.size()
        + ", because the emulator's variance no longer matters beside the observations' own: it expects "
        + expectation(waves);
  }

  /** With no replicates, a fit cannot tell noise from roughness, which no wave removes. */
  public static String cutShort(List<Wave> waves, Criterion last) {
    return "stopped after wave "
        + waves.size()
        + ", the last that was asked for. The emulator expects "
        + expectation(waves)
        + ", so more waves could rule out more"
        + (last.noise == Criterion.Noise.UNSTATED
                && last.observations.stream().anyMatch(MatchProgress::isFinerThanRuns)
            ? ". But the runs are rougher than the observations' errors; if the simulator is noisy, pass --noise or --no-noise"
            : "");
  }

  public static String onFailures(double shareLikelyToFail) {
    return shareLikelyToFail == 0
        ? ""
        : ". Beware that "
            + Figures.percentage(shareLikelyToFail)
            + " of the survivors lie where runs fail, so the emulator only extrapolates there";
  }

  private static String expectation(List<Wave> waves) {
    return Figures.percentage(waves.get(waves.size() - 1).expectedToMatch)
        + " of the survivors to match";
  }

  private static boolean isFinerThanRuns(Target observed) {
    Target own = observed.ofPart();
    Hyperparameters fitted = own.emulator().hyperparameters();
    double level = Double.isFinite(own.upper()) ? own.upper() : own.lower();
    return Math.sqrt(fitted.roughness() * fitted.variance(own.output())) * own.scale().slope(level)
        > Math.sqrt(own.variance());
  }

  /** Returns the runs that the observations do not rule out, the best first. */
  public List<Run> matching() {
    return runs.stream()
        .filter(run -> run.implausibility <= test.cutoff)
        .sorted(Comparator.comparingDouble(Run::implausibility))
        .toList();
  }

  public List<List<String>> waveRows() {
    List<Run> matching = matching();
    List<List<String>> rows = new ArrayList<>();
    for (Wave wave : waves) {
      int number = rows.size() + 1;
      List<Run> own = runs.stream().filter(run -> run.wave == number).toList();
      rows.add(
          List.of(
              Integer.toString(number),
              Integer.toString(own.size()),
              Long.toString(own.stream().filter(Run::failed).count()),
              Long.toString(matching.stream().filter(run -> run.wave == number).count()),
              Figures.share(wave.volume),
              Figures.share(wave.standardError),
              wave.volume == 0 ? "-" : Figures.percentage(wave.expectedToMatch)));
    }
    return rows;
  }

  /**
   * Returns a sentence on the runs that match. One that was ruled out shows that an emulator erred.
   */
  public String verdictOnRuns() {
    List<Run> matching = matching();
    if (matching.isEmpty()) {
      return "no run matches the observations yet";
    }
    long lost =
        DoubleStream.of(
                test.screen(
                    matching.stream().map(Run::point).toArray(double[][]::new), test.cutoff))
            .filter(Double::isNaN)
            .count();
    return matching.size()
        + " of the "
        + runs.size()
        + " runs already "
        + (matching.size() == 1 ? "matches" : "match")
        + " the observations"
        + (lost == 0
            ? ""
            : ". The emulators rule out "
                + lost
                + " of them, so they have ruled out too much, unless those runs matched by their noise")
        + (matching.size() > MOST_LISTED ? ". These are the best " + MOST_LISTED : "");
  }

  public List<String> runHeader() {
    return Stream.concat(
            Stream.of("wave", "run", "implausibility"),
            test.definition.inputs().stream().map(Definition.Input::name))
        .toList();
  }

  public List<List<String>> runRows() {
    return matching().stream().limit(MOST_LISTED).map(this::row).toList();
  }

  private List<String> row(Run run) {
    return Stream.concat(
            Stream.of(
                Integer.toString(run.wave),
                Integer.toString(run.number),
                Figures.share(run.implausibility)),
            IntStream.range(0, run.point.length)
                .mapToObj(
                    input ->
                        InputValues.text(
                            test.definition.inputs().get(input),
                            run.point[input],
                            Figures::number)))
        .toList();
  }

  @Override
  public String toString() {
    return Figures.table(WAVE_HEADER, waveRows())
        + "\n"
        + Notes.sentence(reason)
        + "\n"
        + Notes.sentence(region)
        + "\n"
        + Notes.sentence(verdictOnRuns())
        + "\n"
        + (matching().isEmpty() ? "" : "\n" + Figures.table(runHeader(), runRows()));
  }
}
