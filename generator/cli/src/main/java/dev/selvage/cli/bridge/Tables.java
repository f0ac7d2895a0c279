package dev.selvage.cli.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.Implausibility;
import dev.selvage.cli.points.ObservedTable;
import dev.selvage.cli.points.TableOptions;
import dev.selvage.cli.table.Decimal;
import dev.selvage.cli.table.Table;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.Notes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a call's frames into points, runs and observations. */
final class Tables {
  private final Request request;
  private final Job job;
  private final TableOptions options = new TableOptions();

  Tables(Request request, Job job) {
    this.request = request;
    this.job = job;
    options.skipFailed = request.isTrue("skip_failed");
    options.decimal = Decimal.POINT;
  }

  static List<String> inputNames(Definition definition) {
    return definition.inputs().stream().map(Definition.Input::name).toList();
  }

  static List<String> outputNames(Definition definition) {
    return definition.outputs().stream().map(Definition.Output::name).toList();
  }

  /** Returns a terminal on which a name stands for a frame, and whose messages go to the job. */
  private Terminal holding(String name, Frame frame) {
    PrintStream messages =
        new PrintStream(OutputStream.nullOutputStream(), false, UTF_8) {
          @Override
          public void println(@Nullable String line) {
            job.say(String.valueOf(line));
          }
        };
    return new Terminal(
        InputStream.nullInputStream(),
        OutputStream.nullOutputStream(),
        messages,
        Map.of(name, frame.csv(name)));
  }

  Runs runs(Definition definition, boolean apart) throws IOException {
    return options.runs(holding("runs", joined("runs", definition)), "runs", definition, apart);
  }

  Runs testRuns(Predictor emulator) throws IOException {
    return options.testRuns(
        holding("test runs", joined("test runs", emulator.definition())), "test runs", emulator);
  }

  /** Returns the inputs, the results and any errors side by side. */
  private Frame joined(String what, Definition definition) {
    List<String> outputs = outputNames(definition);
    Frame inputs = request.required("inputs", request::frame).orNamed(what, inputNames(definition));
    inputs.requireReadable(what, outputs::contains);
    Stream<Frame> results =
        request.frame("results").stream().map(own -> own.asOutputs("the results", outputs));
    Stream<Frame> errors = request.frame("errors").stream().map(own -> errors(own, definition));
    Frame all =
        new Frame(
            Stream.of(Stream.of(inputs), results, errors)
                .flatMap(each -> each)
                .flatMap(frame -> frame.columns.stream()));
    List<String> known =
        Stream.of(
                inputNames(definition).stream(),
                outputs.stream(),
                definition.outputs().stream().flatMap(output -> output.errorColumn().stream()))
            .flatMap(each -> each)
            .toList();
    List<String> spare =
        Stream.concat(Stream.of(all.names()), inputs.unreadable.keySet().stream())
            .filter(name -> !known.contains(name) && !known.contains(Table.inputName(name)))
            .toList();
    if (!spare.isEmpty()) {
      job.say(Notes.line(what + ": the spec has no use for " + Words.list(spare)));
    }
    return spelt(all, definition);
  }

  /** Returns a frame with each category's levels as the spec spells them. */
  private static Frame spelt(Frame frame, Definition definition) {
    return new Frame(
        frame.columns.stream()
            .map(
                column ->
                    definition.inputs().stream()
                        .filter(
                            input ->
                                !input.levels().isEmpty()
                                    && input.name().equals(Table.inputName(column.name())))
                        .map(input -> column.among(input.levels()))
                        .findFirst()
                        .orElse(column)));
  }

  private static Frame errors(Frame given, Definition definition) {
    Frame named = given.asOutputs("errors", outputNames(definition));
    return new Frame(
        definition.outputs().stream()
            .map(
                output ->
                    named
                        .require("errors", output.name())
                        .named(
                            output
                                .errorColumn()
                                .orElseThrow(
                                    () ->
                                        new UsageException(
                                            "there are errors for "
                                                + output.name()
                                                + ", which has no key error in the spec; add that key")))));
  }

  Implausibility test(Predictor emulator) throws IOException {
    Frame observed = request.required("observed", request::frame);
    if (!observed.isNamed()) {
      throw new UsageException(
          "observed: the columns have no names; give output, value, and variance or sd");
    }
    observed.requireReadable("observed", name -> true);
    List<String> outputs = outputNames(emulator.definition());
    if (outputs.size() == 1 && observed.find("observed", "output").isEmpty()) {
      observed.withTexts(
          "output", Collections.nCopies(observed.rows("observed"), outputs.get(0)), name -> name);
    }
    Implausibility test =
        ObservedTable.read(
                holding("observed", spelt(observed, emulator.definition())),
                options,
                "observed",
                List.of(new ObservedTable.Wave("the model", emulator)))
            .withRank(request.count("rank").orElse(1))
            .withCutoff(request.number("cutoff").orElse(3.0));
    return request.has("noise") ? test.withNoise(request.isTrue("noise")) : test;
  }
}
