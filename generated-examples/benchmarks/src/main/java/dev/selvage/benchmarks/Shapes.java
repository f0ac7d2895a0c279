package dev.selvage.benchmarks;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.generator.Generator;
import dev.selvage.generator.InMemoryCompiler;
import dev.selvage.generator.yaml.SpecFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The emulators, points and runs that are timed. */
final class Shapes {
  private Shapes() {}

  static double[][] points(Predictor emulator, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Definition.Input> inputs = emulator.definition().inputs();
    return Stream.generate(
            () ->
                inputs.stream().mapToDouble(input -> input.valueAt(random.nextDouble())).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  /** Returns Arabidopsis with both boundaries, its gradient, and some more keys on every input. */
  static Emulator arabidopsis(String keys) {
    try {
      String yaml = Files.readString(Path.of("../src/main/selvage/arabidopsis.yaml"));
      return (Emulator)
          compile(yaml.replace("theta: 3}", "theta: 3, " + keys + "}") + "gradient: true");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Predictor compile(String yaml) {
    return InMemoryCompiler.instantiate(Generator.source(SpecFile.parse("shape.yaml", yaml)));
  }

  /** The outputs do not affect the time, so they need no simulator. */
  static Runs runs(Predictor emulator, int count) {
    SplittableRandom random = new SplittableRandom(1);
    int outputs = emulator.definition().outputs().size();
    return Runs.of(
        points(emulator, count, 2),
        Stream.generate(() -> random.doubles(outputs).toArray())
            .limit(count)
            .toArray(double[][]::new));
  }

  /**
   * Returns an emulator of sin(x_1 + x_2 + ...) on [0, 1], known where each of the first inputs is
   * 0.
   */
  static Predictor planes(int inputs, int planes, String kernel, int outputs) {
    StringBuilder yaml = new StringBuilder("name: Planes\ninputs:\n");
    for (int input = 0; input < inputs; input++) {
      yaml.append(
          "- {name: x%s, range: [0, 1], kernel: %s, theta: %s}\n"
              .formatted(input, kernel, 0.2 * Math.sqrt(inputs)));
    }
    yaml.append("outputs: ")
        .append(IntStream.range(0, outputs).mapToObj(output -> "y" + output).toList())
        .append("\nboundaries:\n");
    String sum =
        IntStream.range(0, Math.min(inputs, Math.max(3, planes)))
            .mapToObj(input -> "x" + input)
            .collect(joining(" + "));
    String values =
        IntStream.range(0, outputs)
            .mapToObj(output -> "y" + output + ": " + (output + 1) + "*sin(" + sum + ")")
            .collect(joining(", "));
    for (int plane = 0; plane < planes; plane++) {
      yaml.append("- {at: {x%s: 0}, value: {%s}}\n".formatted(plane, values));
    }
    return compile(yaml.toString());
  }
}
