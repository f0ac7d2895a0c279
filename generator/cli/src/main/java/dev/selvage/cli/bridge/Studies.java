package dev.selvage.cli.bridge;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.analysis.Comparison;
import dev.selvage.analysis.Design;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Match;
import dev.selvage.analysis.PredictionTable;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.Region;
import dev.selvage.analysis.ScreeningSummary;
import dev.selvage.analysis.Sensitivity;
import dev.selvage.analysis.Survivor;
import dev.selvage.analysis.Validation;
import dev.selvage.cli.points.PointBatches;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.support.Notes;
import dev.selvage.support.Parallel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tasks that use a model, each as its command does it. */
final class Studies {
  /** More threads than a wave has runs, so that the whole wave waits for one batch. */
  private static final int WHOLE_WAVE = 1000;

  private final Model model;
  private final Predictor emulator;
  private final Definition definition;
  private final Request request;
  private final Job job;

  Studies(Model model, Request request, Job job) {
    this.model = model;
    this.request = request;
    this.job = job;
    emulator = model.emulator;
    definition = emulator.definition();
  }

  double[][] points() {
    return PointRows.of(
        "points", request.required("points", request::frame), definition, false, job);
  }

  Result predict() {
    PredictionTable table =
        PredictionTable.of(emulator)
            .withNoise(request.isTrue("noise"))
            .withGradient(request.isTrue("gradient"))
            .withQuantiles(request.numbers("quantiles"));
    List<String> names = table.columns();
    double[][] rows = table.rows(points());
    Frame frame = new Frame();
    IntStream.range(0, names.size())
        .forEach(k -> frame.addNumbers(names.get(k), Frame.column(rows, k), false));
    return Result.of(frame, "", null);
  }

  private record Compared(String output, Comparison comparison) {}

  Result validate() throws IOException {
    if (request.has("results") && !request.has("inputs")) {
      throw new UsageException("the test runs have results and no inputs; give both");
    }
    Validation validation =
        request.has("inputs")
            ? Validation.against(emulator, new Tables(request, job).testRuns(emulator))
            : Validation.leaveOneOut(emulator);
    List<Compared> rows =
        validation.outputs().stream()
            .flatMap(
                own -> own.comparisons().stream().map(each -> new Compared(own.output(), each)))
            .toList();
    return Result.of(
        new Frame()
            .withTexts("output", rows, Compared::output)
            .withTexts("run", rows, row -> Wording.of(row.comparison.run()))
            .withNumbers("truth", rows, row -> row.comparison.truth())
            .withNumbers("mean", rows, row -> row.comparison.mean())
            .withNumbers("variance", rows, row -> row.comparison.variance())
            .withNumbers("standardised", rows, row -> row.comparison.standardised()),
        validation.toString(),
        (file, writing) ->
            validation.writeReport(
                file,
                model.source().withoutEachBoundary(writing.progress("weighing the boundaries"))));
  }

  Result design() {
    int size = request.required("size", request::count);
    Progress progress = job.progress("designing");
    Optional<Frame> candidates = request.frame("candidates");
    if (request.isTrue("maximin") && candidates.isPresent()) {
      throw new UsageException(
          "a Latin hypercube cannot keep to candidates; drop maximin or candidates");
    }
    double[][] points =
        request.isTrue("maximin")
            ? Design.maximin(emulator, size, request.seed(), progress)
            : candidates
                .map(
                    own ->
                        Design.minimumVariance(
                            emulator,
                            size,
                            PointRows.of("candidates", own, definition, true, job),
                            request.seed(),
                            progress))
                .orElseGet(() -> Design.minimumVariance(emulator, size, request.seed(), progress));
    return Result.of(Frame.of(definition.inputs(), points), "", null);
  }

  Result screen() throws IOException {
    if (Stream.of("at", "samples", "find").filter(request::has).count() != 1) {
      throw new UsageException("give the candidates by one of at, samples and find");
    }
    Implausibility test = new Tables(request, job).test(emulator);
    test.warnings().forEach(warning -> job.say(Notes.warning(warning)));
    if (request.has("find")) {
      Region region =
          Region.find(
              test,
              request.required("find", request::count),
              request.seed(),
              Parallel.cores(),
              job.progress("searching"));
      return Result.of(
          measured(test, region.points(), test.at(region.points())),
          region.toString(),
          (file, writing) -> region.writeReport(file));
    }
    if (request.has("at")) {
      double[][] points =
          PointRows.of("at", request.required("at", request::frame), test.definition(), false, job);
      ScreeningSummary summary = new ScreeningSummary(test, request.seed());
      return screened(measured(test, points, summary.screen(points)), summary);
    }
    List<Survivor> survivors = new ArrayList<>();
    ScreeningSummary summary =
        ScreeningSummary.ofRandom(
            test,
            request.required("samples", request::whole),
            request.seed(),
            survivors::add,
            job.progress("screening"));
    return screened(
        measured(
            test,
            survivors.stream().map(Survivor::point).toArray(double[][]::new),
            survivors.stream().mapToDouble(Survivor::implausibility).toArray()),
        summary);
  }

  private static Result screened(Frame table, ScreeningSummary summary) {
    return Result.of(table, summary.toString(), (file, writing) -> summary.writeReport(file));
  }

  private static Frame measured(Implausibility test, double[][] points, double[] measures) {
    PointBatches.requireNew(test.definition(), List.of("implausibility"));
    Frame frame = Frame.of(test.definition().inputs(), points);
    frame.addNumbers("implausibility", measures, false);
    return frame;
  }

  Result match() throws IOException, InterruptedException {
    Path folder = Path.of(request.requiredText("folder"));
    Implausibility test = new Tables(request, job).test(emulator);
    PointBatches.requireNew(test.definition(), List.of("implausibility"));
    Match match =
        new Match(test, this::simulate).jobs(WHOLE_WAVE).seed(request.seed()).log(job::say);
    request.count("waves").ifPresent(match::waves);
    request.count("size").ifPresent(match::size);
    Match.Result result = match.run(folder);
    double[][] points = result.region().points();
    String page = Files.readString(folder.resolve("report.html"));
    return Result.of(
        measured(test, points, result.test().at(points)),
        result.toString(),
        (file, writing) -> Files.writeString(file, page));
  }

  private double[][] simulate(double[][] points) throws InterruptedException {
    try {
      return Call.make(
          Call.SIMULATOR,
          "the simulator",
          definition.inputs(),
          points,
          Tables.outputNames(definition));
    } catch (CancellationException e) {
      // Any unchecked exception would be held against these inputs.
      throw new InterruptedException("the match was stopped");
    }
  }

  private record Share(String output, String input, Sensitivity.Index index) {}

  Result sensitivity() {
    Sensitivity found =
        Sensitivity.of(emulator, request.seed(), Parallel.cores(), job.progress("sampling"));
    found.warnings().forEach(warning -> job.say(Notes.warning(warning)));
    List<Share> rows = new ArrayList<>();
    for (int output = 0; output < definition.outputs().size(); output++) {
      for (int input = 0; input < definition.inputs().size(); input++) {
        rows.add(
            new Share(
                definition.outputs().get(output).name(),
                definition.inputs().get(input).name(),
                found.index(output, input)));
      }
    }
    return Result.of(
        new Frame()
            .withTexts("output", rows, Share::output)
            .withTexts("input", rows, Share::input)
            .withNumbers("first", rows, row -> row.index.first())
            .withNumbers("total", rows, row -> row.index.total())
            .withNumbers("first_error", rows, row -> row.index.firstError())
            .withNumbers("total_error", rows, row -> row.index.totalError()),
        found.toString(),
        (file, writing) -> found.writeReport(file));
  }
}
