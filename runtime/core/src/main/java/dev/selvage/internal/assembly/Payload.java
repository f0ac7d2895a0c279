package dev.selvage.internal.assembly;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.internal.definition.Functions;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.noise.Surface;
import dev.selvage.internal.noise.Variation;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.internal.training.PooledRuns;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model's numbers, as the text that a generated class carries. Released classes hold form 1,
 * which is still written where it holds the whole model.
 */
public final class Payload {
  /** Form 2 adds each part's {@link Variation} and route, and each run's errors and replicates. */
  private static final int LATEST_FORM = 2;

  private Payload() {}

  /**
   * One emulator of a model.
   *
   * @param structure the number of its class
   * @param output its output's name, where there are several parts
   * @param functions for each of its functions, that function's number in the whole spec
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Entry(
      int structure,
      String output,
      int[] functions,
      Hyperparameters hyperparameters,
      FunctionFingerprint probes) {}

  /** Makes each class of a model. */
  public interface Classes {
    Predictor make(int structure, Functions functions);
  }

  public static String write(List<Entry> entries, Runs runs) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      boolean later =
          JoinedRuns.hasErrors(runs)
              || JoinedRuns.hasPooledRows(runs)
              || !entries.stream()
                  .map(Entry::hyperparameters)
                  .allMatch(own -> Variation.of(own).isNone() && own.route() == Route.DENSE);
      out.writeInt(later ? 2 : 1);
      out.writeInt(entries.size());
      for (Entry entry : entries) {
        Hyperparameters given = entry.hyperparameters();
        out.writeInt(entry.structure());
        out.writeUTF(entry.output());
        write(out, IntStream.of(entry.functions()).asDoubleStream().toArray());
        write(
            out,
            Structure.thetas(given),
            given.warp(),
            given.means(),
            new double[] {given.nugget(), given.roughness()},
            entry.probes().values());
        write(out, given.varianceMatrix());
        write(out, entry.probes().points());
        if (later) {
          write(out, Variation.of(given));
          out.writeUTF(given.route().name());
        }
      }
      write(out, runs.inputs());
      write(out, runs.outputs());
      if (later) {
        write(out, runs.errors());
        write(out, PooledRuns.summaries(runs));
      }
      // Earlier runtimes stop reading before these, and earlier classes lack them.
      if (runs.failures().length > 0) {
        write(out, runs.failures());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  /** Returns the model, trained. */
  public static Predictor read(String text, Classes classes, Functions functions) {
    try (DataInputStream in =
        new DataInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
      int form = in.readInt();
      if (form > LATEST_FORM) {
        throw new EmulatorException(
            "this class holds a model in a later form than selvage-runtime knows; give selvage-runtime the version that generated it");
      }
      List<Predictor> parts = new ArrayList<>();
      for (int count = in.readInt(), k = 0; k < count; k++) {
        int structure = in.readInt();
        String output = in.readUTF();
        Predictor made =
            classes.make(
                structure,
                functions.renumbered(
                    DoubleStream.of(read(in)[0]).mapToInt(number -> (int) number).toArray()));
        Predictor part = fitted(count == 1 ? made : View.renamed(made, output), in);
        parts.add(
            form == 1
                ? part
                : part.withHyperparameters(
                    variation(in)
                        .into(part.hyperparameters())
                        .withRoute(Route.valueOf(in.readUTF()))));
      }
      Predictor untrained = IndependentOutputs.of(parts);
      Runs runs = Runs.of(read(in), read(in));
      if (form > 1) {
        double[][] errors = read(in);
        runs = PooledRuns.withSummaries(runs, untrained.definition(), read(in)).withErrors(errors);
      }
      return untrained.train(in.available() > 0 ? runs.withFailures(read(in)) : runs);
    } catch (IOException e) {
      throw new EmulatorException(
          "the model in this class is cut short; generate the class again", e);
    }
  }

  private static Predictor fitted(Predictor made, DataInputStream in) throws IOException {
    double[][] rows = read(in);
    Predictor fitted =
        made.withHyperparameters(
            Structure.withThetas(made.hyperparameters(), rows[0])
                .withWarp(rows[1])
                .withMean(rows[2])
                .withNugget(rows[3][0])
                .withRoughness(rows[3][1])
                .withVariance(read(in)));
    Optional<String> difference = new FunctionFingerprint(read(in), rows[4]).differenceFrom(fitted);
    if (difference.isPresent()) {
      throw new EmulatorException(
          "the model of "
              + made.definition().name()
              + " does not match these functions: "
              + difference.get()
              + "; pass those that it was fitted with, or fit again");
    }
    return fitted;
  }

  private static void write(DataOutputStream out, Variation variation) throws IOException {
    write(out, variation.noise());
    write(out, variation.levels().stream().mapToDouble(Double::doubleValue).toArray());
    write(out, variation.local().stream().toList());
  }

  private static Variation variation(DataInputStream in) throws IOException {
    return new Variation(
        Surface.of(read(in)),
        DoubleStream.of(read(in)[0]).boxed().toList(),
        Surface.of(read(in)).stream().findFirst());
  }

  private static void write(DataOutputStream out, List<Surface> surfaces) throws IOException {
    write(
        out,
        surfaces.stream().flatMap(surface -> Stream.of(surface.rows())).toArray(double[][]::new));
  }

  private static void write(DataOutputStream out, double[]... rows) throws IOException {
    out.writeInt(rows.length);
    for (double[] row : rows) {
      out.writeInt(row.length);
      for (double value : row) {
        out.writeDouble(value);
      }
    }
  }

  private static double[][] read(DataInputStream in) throws IOException {
    double[][] rows = new double[in.readInt()][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = new double[in.readInt()];
      for (int k = 0; k < rows[row].length; k++) {
        rows[row][k] = in.readDouble();
      }
    }
    return rows;
  }
}
