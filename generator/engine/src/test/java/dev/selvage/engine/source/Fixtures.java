package dev.selvage.engine.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.Candidates;
import dev.selvage.analysis.internal.model.ModelFile;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.generator.InMemoryCompiler;
import dev.selvage.generator.source.EmulatorSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

final class Fixtures {
  static final String SQUARE =
      "inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}, {name: idle, range: [0, 1]}]";

  private Fixtures() {}

  static Source source(String text) {
    try {
      return Source.read("test", new ByteArrayInputStream(text.getBytes(UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Runs runs(Predictor emulator, int count, long seed, UnaryOperator<double[]> simulator) {
    double[][] points = new Candidates(emulator.definition(), seed).range(0, count);
    return Runs.of(points, Arrays.stream(points).map(simulator).toArray(double[][]::new));
  }

  /** Returns the means and then the variances at a few points. */
  static double[] numbers(Predictor emulator) {
    Predictions predicted =
        new Predictions(emulator, new Candidates(emulator.definition(), 77).range(0, 5));
    return DoubleStream.concat(
            DoubleStream.of(predicted.means), DoubleStream.of(predicted.variances))
        .toArray();
  }

  static Class<?> compiled(Predictor model) throws ClassNotFoundException {
    EmulatorSource source = source(ModelFile.text(model)).generate(Optional.empty());
    return new InMemoryCompiler.Loader(InMemoryCompiler.compile(source)).loadClass("p.TEmulator");
  }
}
