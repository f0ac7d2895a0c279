package dev.selvage.cli.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import dev.selvage.Predictor;
import dev.selvage.Selvage;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.SavedModel;
import dev.selvage.cli.options.RouteOption;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.VectorModule;
import dev.selvage.engine.source.Source;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.Notes;
import dev.selvage.support.Parallel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** An emulator, as another language holds it. Each call starts a {@link Job}. */
public final class Model {

  private static final int SHARE = 4096;

  final Predictor emulator;
  private final Boundaries boundaries;

  private Model(Predictor emulator, Boundaries boundaries) {
    this.emulator = emulator;
    this.boundaries = boundaries;
  }

  /** Must come before any other call, so that the vector loops are chosen. */
  public static String prepare() {
    VectorModule.load();
    return Selvage.activePath();
  }

  /** Opens a spec or a saved model, or fits one to runs if the request has any. */
  public static Job open(Request request) {
    return Job.start(
        job -> {
          SpecDraft draft = new SpecDraft(request);
          draft.notes.forEach(job::say);
          Source source =
              draft.boundaries.attach(
                  request.hasWholeSpec() ? read(request) : parse("spec", draft.text()));
          Result result = new Result();
          Predictor emulator =
              request.has("inputs") ? fit(source, request, job, result) : source.emulator();
          emulator.training().notes().forEach(note -> job.say(Notes.line(note)));
          result.model = new Model(emulator, draft.boundaries);
          return result;
        });
  }

  private static Source read(Request request) throws IOException {
    if (request.has("text")) {
      return parse("model", request.requiredText("text"));
    }
    return new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err)
        .source(request.requiredText("file"));
  }

  private static Source parse(String name, String text) throws IOException {
    return Source.read(name, new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private static Predictor fit(Source source, Request request, Job job, Result result)
      throws IOException {
    Fit fit = new Fit().seed(request.seed()).progress(job.progress("fitting"));
    request.text("route").map(RouteOption::named).ifPresent(fit::route);
    boolean auto = request.isTrue("auto");
    if (auto) {
      fit.auto();
    }
    if (request.isTrue("nugget")) {
      fit.estimateNugget();
    }
    Predictor start = auto ? source.forAutomaticFit() : source.emulator();
    Fit.Result fitted =
        fit.run(
            start,
            new Tables(request, job).runs(start.definition(), auto || start.parts().size() > 1));
    fitted.notes().forEach(note -> job.say(Notes.line(note)));
    result.text = fitted.toString();
    return fitted.emulator();
  }

  public String[] inputs() {
    return Tables.inputNames(emulator.definition()).toArray(String[]::new);
  }

  public String[] outputs() {
    return Tables.outputNames(emulator.definition()).toArray(String[]::new);
  }

  /** Returns the names of the boundaries that were given functions, in their order. */
  public String[] functions() {
    return boundaries.functionNames().toArray(String[]::new);
  }

  /** Returns a line that says what it is. */
  public String description() {
    Definition definition = emulator.definition();
    int count = definition.boundaries().size();
    return "An emulator of "
        + Words.list(List.of(outputs()))
        + " in "
        + Words.list(List.of(inputs()))
        + ", from "
        + emulator.training().runs().size()
        + " runs and "
        + count
        + (count == 1 ? " boundary" : " boundaries");
  }

  /** Returns the text of its saved form. */
  String text() throws IOException {
    return Result.written(file -> SavedModel.save(emulator, file));
  }

  /** Returns it as the command would open it. */
  Source source() throws IOException {
    return boundaries.withFunctions(parse("model", text()));
  }

  /** Starts one of the tasks that the packages know by name. */
  public Job start(String task, Request request) {
    return Job.start(
        job -> {
          Studies studies = new Studies(this, request, job);
          return switch (task) {
            case "moments" ->
                moments(studies.points(), request.isTrue("variances"), request.isTrue("noise"));
            case "predict" -> studies.predict();
            case "validate" -> studies.validate();
            case "design" -> studies.design();
            case "screen" -> studies.screen();
            case "match" -> studies.match();
            case "sensitivity" -> studies.sensitivity();
            case "text" -> Result.of(text());
            case "save" -> {
              SavedModel.save(emulator, Path.of(request.requiredText("file")));
              yield new Result();
            }
            default -> throw new IllegalArgumentException(task);
          };
        });
  }

  /** As the task "moments", for a matrix that lies row by row. One point needs no thread. */
  public Job moments(double[] matrix, int width, boolean variances) {
    Job.Work work =
        job -> moments(PointRows.of(matrix, width, emulator.definition(), job), variances, false);
    return matrix.length == width && !boundaries.hasFunctions() ? Job.done(work) : Job.start(work);
  }

  /** The values are every mean, point by point, and then any variances likewise. */
  private Result moments(double[][] points, boolean withVariances, boolean withNoise) {
    int outputs = emulator.definition().outputs().size();
    double[] means = new double[points.length * outputs];
    double[] variances = new double[withVariances ? means.length : 0];
    if (withVariances && points.length == 1) {
      double[] both = new double[2 * outputs];
      emulator.predict(points[0], both);
      Arrays.setAll(means, output -> both[2 * output]);
      Arrays.setAll(variances, output -> both[2 * output + 1]);
    } else if (withVariances) {
      emulator.predict(points, means, variances, Parallel.cores());
    } else if (points.length == 1 && emulator instanceof Emulator single) {
      means[0] = single.mean(points[0]);
    } else {
      shareMeans(points, means, outputs);
    }
    for (int at = 0; withNoise && at < variances.length; at++) {
      variances[at] += emulator.noise(points[at / outputs], at % outputs, at % outputs);
    }
    Result result = new Result();
    result.values = Arrays.copyOf(means, means.length + variances.length);
    System.arraycopy(variances, 0, result.values, means.length, variances.length);
    return result;
  }

  private void shareMeans(double[][] points, double[] means, int outputs) {
    Parallel.run(
        points.length,
        SHARE,
        Parallel.cores(),
        () ->
            (from, to) -> {
              double[] own = new double[(to - from) * outputs];
              emulator.mean(Arrays.copyOfRange(points, from, to), own);
              System.arraycopy(own, 0, means, from * outputs, own.length);
            });
  }
}
