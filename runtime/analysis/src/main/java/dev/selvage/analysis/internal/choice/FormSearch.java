package dev.selvage.analysis.internal.choice;

import dev.selvage.EmulatorException;
import dev.selvage.Kernel;
import dev.selvage.Route;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.support.Notes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Searches greedily for the form of most merit. From the plainest it tries the guides, the scales,
 * the log distances and the kernels in turn. Cross-validation chooses among the best few, and then
 * each boundary is weighed.
 */
final class FormSearch {
  /** It lies between the other two, so what suits it is likeliest to suit either. */
  static final Kernel FIRST_KERNEL = Kernel.MATERN52;

  /** The merit by which a form must beat a plainer one. */
  static final double LEAST_GAIN = 2;

  private static final int FINALISTS = 4;

  private final FitProblem problem;
  private final Alternatives open;
  private final ModelComparison comparison;
  private final int threads;
  private final List<Assessment> assessed = new ArrayList<>();
  private final Set<String> notes = new ConcurrentSkipListSet<>();
  private final Map<String, Double> byAbsorbing = new HashMap<>();
  private final Map<String, Double> byGuiding = new HashMap<>();

  FormSearch(FitProblem problem, Alternatives open, ModelComparison comparison, int threads) {
    this.problem = problem;
    this.open = open;
    this.comparison = comparison;
    this.threads = threads;
  }

  Finalist run(ProgressSpan progress) {
    // Only the faults of the plainest form are the user's.
    ModelForm plainest = open.plainest().withKernel(FIRST_KERNEL);
    List<ModelForm> first =
        Stream.of(plainest, plainest.withGuides(open.guides())).distinct().toList();
    progress
        .part(0, 0.1)
        .map(
            first.size(),
            threads,
            k ->
                k == 0
                    ? comparison.assess(plainest, Optional.empty(), threadsForEach(first))
                    : attempt(first.get(k), Optional.empty(), threadsForEach(first)))
        .forEach(this::keep);

    ModelForm guided = ranked().get(0).form();
    assess(
        open.scales().stream().skip(1).map(scales -> open.on(scales, guided)).toList(),
        Optional.empty(),
        progress.part(0.1, 0.25));
    Assessment best = ranked().get(0);
    if (open.hasLogDistances(best.form())) {
      assess(
          List.of(best.form().withLogDistances(true)), Optional.empty(), progress.part(0.25, 0.3));
    }
    if (!problem.open("kernel").isEmpty()) {
      assess(
          bestOfEach(ModelForm::scales)
              .limit(2)
              .flatMap(
                  each -> Stream.of(Kernel.GAUSSIAN, Kernel.MATERN32).map(each.form()::withKernel))
              .toList(),
          Optional.empty(),
          progress.part(0.3, 0.55));
    }

    return orConstant(
        withBoundariesWeighed(crossValidated(progress.part(0.55, 0.8)), progress.part(0.8, 1)));
  }

  /** The constant has the plainest form, and no θ to estimate. */
  private Finalist orConstant(Finalist chosen) {
    Optional<Assessment> constant =
        comparison
            .asConstant(assessed.get(0).candidate())
            .filter(
                own ->
                    !chosen.isCredible()
                        || own.merit() > chosen.merit() - charge(chosen.entered().form()));
    if (constant.isPresent() || !chosen.isCredible()) {
      notes.add(
          Notes.warning(
              "no form predicts held-out runs better than a constant"
                  + (constant.isPresent()
                      ? ", so the model is nearly one, apart from any boundaries"
                      : "")
                  + "; add runs, narrow the ranges, or look for a missing input"));
    }
    return constant
        .map(own -> Finalist.of(own, problem, new ProgressSpan(fraction -> {})))
        .orElse(chosen);
  }

  /** Returns a sentence for each form that could not be fitted, and if none was of use. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  boolean isOnPlainestScale(Assessment assessment) {
    return assessment.form().scales().equals(open.plainest().scales());
  }

  Finalist onPlainestScale() {
    return Finalist.of(
        ranked().stream().filter(this::isOnPlainestScale).findFirst().orElseThrow(),
        problem,
        new ProgressSpan(fraction -> {}));
  }

  /** Returns all that was assessed, the best first. */
  List<Assessment> ranked() {
    return assessed.stream().sorted(Comparator.comparingDouble(each -> -worth(each))).toList();
  }

  /**
   * Returns the error with a boundary absorbed over that without, or NaN if they were not compared.
   */
  double ratioByAbsorbing(String boundary) {
    return byAbsorbing.getOrDefault(boundary, Double.NaN);
  }

  /** The same for its guide. */
  double ratioByGuiding(String boundary) {
    return byGuiding.getOrDefault(boundary, Double.NaN);
  }

  private <K> Stream<Assessment> bestOfEach(Function<ModelForm, K> kind) {
    Set<K> seen = new HashSet<>();
    return ranked().stream().filter(each -> seen.add(kind.apply(each.form()))).toList().stream();
  }

  private Finalist crossValidated(ProgressSpan progress) {
    Candidate best = ranked().get(0).candidate();
    // Where the forms were compared on a sample, each exact fit to all the runs is dear, and the
    // best stands. By neighbours a fit is cheap, and the full density may favour another kernel.
    boolean byNeighbours = best.trial().route == Route.NEIGHBOURS;
    boolean sampled = !byNeighbours && best.posterior().runs() < best.trial().posterior.runs();
    List<Assessment> entrants =
        (byNeighbours
                ? bestOfEach(ModelForm::kernel)
                : Stream.concat(ranked().stream().limit(FINALISTS), bestOfEach(ModelForm::scales)))
            .distinct()
            .toList();
    List<Finalist> finalists = new ArrayList<>();
    for (int k = 0;
        k < entrants.size() && !(sampled && finalists.stream().anyMatch(Finalist::isCredible));
        k++) {
      finalists.add(
          Finalist.of(
              entrants.get(k),
              problem,
              progress.part((double) k / entrants.size(), (k + 1.0) / entrants.size())));
    }
    return finalists.stream().reduce(this::better).orElseThrow();
  }

  private Finalist withBoundariesWeighed(Finalist chosen, ProgressSpan progress) {
    Assessment start = chosen.entered();
    List<String> absorbed =
        open.optional().stream().filter(name -> !start.form().unabsorbed().contains(name)).toList();
    Assessment fewer =
        weigh(start, absorbed, open::withoutAbsorbing, byAbsorbing, progress.part(0, 0.4));
    Assessment best =
        weigh(
            fewer,
            List.copyOf(open.guides().keySet()),
            open::withGuideSwitched,
            byGuiding,
            progress.part(0.4, 0.7));
    byGuiding.replaceAll(
        (name, ratio) -> fewer.form().guides().containsKey(name) ? ratio : 1 / ratio);
    return best.equals(start)
        ? chosen
        : better(chosen, Finalist.of(best, problem, progress.part(0.7, 1)));
  }

  /**
   * Changes the use of each of some boundaries alone, and then of all for which that gained.
   * Returns the best.
   */
  private Assessment weigh(
      Assessment start,
      List<String> boundaries,
      BiFunction<ModelForm, String, ModelForm> change,
      Map<String, Double> ratios,
      ProgressSpan progress) {
    Optional<Candidate> like = Optional.of(start.candidate());
    List<Optional<Assessment>> changed =
        assess(
            boundaries.stream().map(name -> change.apply(start.form(), name)).toList(),
            like,
            progress);
    List<Assessment> gains = new ArrayList<>(List.of(start));
    ModelForm together = start.form();
    for (int k = 0; k < boundaries.size(); k++) {
      Assessment other = changed.get(k).orElse(null);
      if (other != null) {
        String name = boundaries.get(k);
        warpedAs(start, other).ifPresent(alike -> ratios.put(name, start.error() / alike.error()));
        if (worth(other) > worth(start)) {
          together = change.apply(together, name);
          gains.add(other);
        }
      }
    }
    if (gains.size() > 2) {
      keep(attempt(together, like, threads)).ifPresent(gains::add);
    }
    return Collections.max(gains, Comparator.comparingDouble(this::worth));
  }

  /** Returns a form's assessment with the warps of another, so that only one thing differs. */
  private Optional<Assessment> warpedAs(Assessment start, Assessment other) {
    ModelForm wanted = other.form().withWarped(start.form().warped());
    return assessed.stream().filter(each -> each.form().equals(wanted)).findFirst();
  }

  /** Returns the better assessment of each form that could be fitted. */
  private List<Optional<Assessment>> assess(
      List<ModelForm> forms, Optional<Candidate> like, ProgressSpan progress) {
    return progress
        .map(forms.size(), threads, k -> attempt(forms.get(k), like, threadsForEach(forms)))
        .stream()
        .map(this::keep)
        .toList();
  }

  private int threadsForEach(List<ModelForm> forms) {
    return Math.max(1, threads / forms.size());
  }

  private List<Assessment> attempt(ModelForm form, Optional<Candidate> like, int own) {
    try {
      return comparison.assess(form, like, own);
    } catch (EmulatorException e) {
      notes.add(
          "the fit could not try " + form.changesFrom(open.plainest()) + ": " + e.getMessage());
      return List.of();
    }
  }

  /** Keeps one form's assessments, and returns the better. */
  private Optional<Assessment> keep(List<Assessment> found) {
    // Likelihoods of different runs do not compare, as when one lies on a boundary that is left
    // out.
    List<Assessment> comparable =
        found.stream()
            .filter(
                each ->
                    assessed.isEmpty()
                        || (Double.isFinite(each.merit()) && sites(each) == sites(assessed.get(0))))
            .toList();
    assessed.addAll(comparable);
    return comparable.stream().max(Comparator.comparingDouble(this::worth));
  }

  private Finalist better(Finalist first, Finalist second) {
    if (first.isCredible() != second.isCredible()) {
      return first.isCredible() ? first : second;
    }
    if (first.all().route() == Route.NEIGHBOURS) {
      // Thousands of errors at full density outweigh what the sample said.
      return second.error() < first.error() ? second : first;
    }
    return second.merit() - charge(second.entered().form())
            > first.merit() - charge(first.entered().form())
        ? second
        : first;
  }

  private double worth(Assessment assessment) {
    return assessment.merit() - charge(assessment.form());
  }

  /** Returns the least gain for each way in which a form departs from the plainest. */
  private double charge(ModelForm form) {
    return LEAST_GAIN
        * (form.guides().size()
            + form.unabsorbed().size()
            + (form.scales().equals(open.plainest().scales()) ? 0 : 1)
            + (form.logDistances() ? 1 : 0));
  }

  private static int sites(Assessment assessment) {
    return assessment.candidate().trial().posterior.evidence().table().size;
  }
}
