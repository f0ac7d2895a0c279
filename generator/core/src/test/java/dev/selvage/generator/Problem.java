package dev.selvage.generator;

import static java.util.stream.Collectors.joining;

import dev.selvage.Kernel;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Scale;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.yaml.SpecFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A configuration for tests, which can write itself as a spec. Its simulator's output number o is
 * sin(o + Σ (0.7 + 0.3 j) x_j) + (o + 1) x_0 x_last / 4, on inputs that range over [0.5, 3].
 *
 * @param moving an input whose pins below 3 are each raised by sin(x_next)/10, or −1
 * @param derived whether the kernel also has log(x_0 / x_last), the value on the first boundary,
 *     and the value on {@link #unabsorbed}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Problem(
    List<Input> inputs,
    List<Known> boundaries,
    double[][] variance,
    boolean slopedMean,
    double nugget,
    int moving,
    boolean derived) {
  /** The kernel and θ of each derived input. */
  static final List<Input> DERIVED =
      List.of(
          new Input(Kernel.MATERN52, Scale.RAW, 1.3, 0),
          new Input(Kernel.GAUSSIAN, Scale.RAW, 1.7, 0),
          new Input(Kernel.MATERN32, Scale.RAW, 2.1, 0));

  static final double MIN = 0.5;
  static final double MAX = 3;
  private static final double[] PINS = {0.25, 1.5, 3};

  Problem(
      List<Input> inputs,
      List<Known> boundaries,
      double[][] variance,
      boolean slopedMean,
      double nugget) {
    this(inputs, boundaries, variance, slopedMean, nugget, -1, false);
  }

  enum Kind {
    LINE,
    PERIODIC,
    CATEGORY
  }

  /** A category has the levels L0, L1 and L2. */
  record Input(Kernel kernel, Scale scale, double theta, double warp, Kind kind) {
    Input(Kernel kernel, Scale scale, double theta, double warp) {
      this(kernel, scale, theta, warp, Kind.LINE);
    }
  }

  record Known(String name, SortedMap<Integer, Double> pins, List<Integer> outputs) {}

  /** Returns one output with unit variance, on raw inputs that share a kernel and θ. */
  static Problem plain(int inputs, Kernel kernel, double theta, List<Map<Integer, Double>> pins) {
    return new Problem(
        Collections.nCopies(inputs, new Input(kernel, Scale.RAW, theta, 0)),
        IntStream.range(0, pins.size())
            .mapToObj(i -> new Known("B" + (i + 1), new TreeMap<>(pins.get(i)), List.of(0)))
            .toList(),
        new double[][] {{1}},
        false,
        0);
  }

  /** Returns any axis-aligned set: repeats, nested and skew boundaries included. */
  static Problem random(long seed, int outputs) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    SplittableRandom warps = new SplittableRandom(-seed);
    int size = 2 + random.nextInt(outputs == 1 ? 3 : 2);
    List<Input> inputs =
        Stream.generate(
                () ->
                    new Input(
                        List.of(Kernel.values()).get(Math.max(0, random.nextInt(6) - 2)),
                        List.of(Scale.values()).get(random.nextInt(4)),
                        0.5 + 0.6 * random.nextDouble(),
                        warps.nextBoolean() ? 0 : warps.nextDouble(-0.8, 0.8)))
            .limit(size)
            .toList();
    boolean partial = random.nextInt(3) > 0;
    List<Known> boundaries = new ArrayList<>();
    for (int count = 1 + random.nextInt(5); count > 0; count--) {
      SortedMap<Integer, Double> pins = new TreeMap<>();
      for (int tries = 1 + random.nextInt(size + 1); tries > 0; tries--) {
        pins.put(random.nextInt(size), PINS[random.nextInt(size == 4 ? 2 : 3)]);
      }
      int mask = partial ? 1 + random.nextInt((1 << outputs) - 1) : -1;
      boundaries.add(
          new Known(
              "B" + count,
              pins,
              IntStream.range(0, outputs).filter(o -> (mask >> o & 1) == 1).boxed().toList()));
    }
    double[][] all = {{2, 0.6, -0.3}, {0.6, 1, 0.2}, {-0.3, 0.2, 0.5}};
    double[][] variance =
        Arrays.stream(all)
            .limit(outputs)
            .map(row -> Arrays.copyOf(row, outputs))
            .toArray(double[][]::new);
    return new Problem(
        inputs, boundaries, variance, random.nextBoolean(), random.nextInt(3) == 0 ? 0.05 : 0);
  }

  int outputs() {
    return variance.length;
  }

  Problem with(List<Known> others) {
    return new Problem(inputs, others, variance, slopedMean, nugget, moving, derived);
  }

  /** Returns the same with each input of a random kind, and with pins that suit it. */
  Problem withKinds(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Input> changed =
        inputs.stream()
            .map(
                own -> {
                  Kind kind = List.of(Kind.values()).get((1 + random.nextInt(5)) % 3);
                  return kind == Kind.LINE
                      ? own
                      : new Input(
                          own.kernel(),
                          kind == Kind.CATEGORY ? Scale.RAW : own.scale(),
                          own.theta(),
                          0,
                          kind);
                })
            .toList();
    List<Known> pinned =
        boundaries.stream()
            .map(
                known -> {
                  SortedMap<Integer, Double> pins = new TreeMap<>(known.pins());
                  pins.replaceAll(
                      (input, pin) ->
                          switch (changed.get(input).kind()) {
                            case LINE -> pin;
                            case PERIODIC -> MIN + 0.7 * Arrays.binarySearch(PINS, pin);
                            case CATEGORY -> (double) Arrays.binarySearch(PINS, pin);
                          });
                  return new Known(known.name(), pins, known.outputs());
                })
            .toList();
    return new Problem(changed, pinned, variance, slopedMean, nugget);
  }

  boolean isCategory(int input) {
    return inputs.get(input).kind() == Kind.CATEGORY;
  }

  Problem withDerived() {
    return new Problem(inputs, boundaries, variance, slopedMean, nugget, moving, true);
  }

  Known unabsorbed() {
    return new Known("U", new TreeMap<>(Map.of(read(), 0.75)), List.of(outputs() - 1));
  }

  /** Returns the same with moving pins on the first input that can have them, if there is one. */
  Problem withMovingPins() {
    int first =
        IntStream.range(0, inputs.size())
            .filter(j -> pinsOf(j).size() <= 2 && pinsOf(j).stream().anyMatch(pin -> pin < MAX))
            .findFirst()
            .orElse(-1);
    return new Problem(inputs, boundaries, variance, slopedMean, nugget, first, derived);
  }

  /** Returns an input's distinct pins, the lowest first. */
  List<Double> pinsOf(int input) {
    return boundaries.stream()
        .flatMap(known -> Stream.ofNullable(known.pins().get(input)))
        .distinct()
        .sorted()
        .toList();
  }

  int read() {
    return (moving + 1) % inputs.size();
  }

  double[] onto(Known known, double[] point) {
    double[] x = point.clone();
    known.pins().forEach((input, value) -> x[input] = value);
    if (known.pins().getOrDefault(moving, MAX) < MAX) {
      x[moving] += Math.sin(x[read()]) / 10;
    }
    return x;
  }

  private String pin(int input, double value) {
    return value + (input == moving && value < MAX ? " + sin(x" + read() + ")/10" : "");
  }

  double[][] points(long seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(
            () -> {
              double[] x = random.doubles(inputs.size(), MIN, MAX).toArray();
              Arrays.setAll(x, j -> isCategory(j) ? Math.floor(x[j]) : x[j]);
              return x;
            })
        .limit(count)
        .toArray(double[][]::new);
  }

  double simulate(double[] x, int output) {
    return Math.sin(output + IntStream.range(0, x.length).mapToDouble(j -> slope(j) * x[j]).sum())
        + (output + 1) * x[0] * x[x.length - 1] / 4;
  }

  Runs runs(double[][] points) {
    return Runs.of(
        points,
        Arrays.stream(points)
            .map(x -> IntStream.range(0, outputs()).mapToDouble(o -> simulate(x, o)).toArray())
            .toArray(double[][]::new));
  }

  static double slope(int input) {
    return 0.7 + 0.3 * input;
  }

  Spec spec() {
    return SpecFile.parse("spec.yaml", yaml());
  }

  Predictor emulator() {
    return InMemoryCompiler.instantiate(Generator.source(spec()));
  }

  String yaml() {
    List<Integer> all = IntStream.range(0, outputs()).boxed().toList();
    StringBuilder yaml = new StringBuilder("name: Test\npackage: example\n");
    yaml.append("outputs: ").append(all.stream().map(o -> "y" + o).toList()).append("\ninputs:\n");
    for (int j = 0; j < inputs.size(); j++) {
      Input input = inputs.get(j);
      yaml.append(
          "- {name: x%s, %s, periodic: %s, kernel: %s, scale: %s, theta: %s%s}\n"
              .formatted(
                  j,
                  isCategory(j) ? "levels: [L0, L1, L2]" : "range: " + List.of(MIN, MAX),
                  input.kind() == Kind.PERIODIC,
                  input.kernel(),
                  input.scale(),
                  input.theta(),
                  input.warp() == 0 ? "" : ", warp: " + input.warp()));
    }
    yaml.append(
        "prior: {mean: %s, variance: %s, nugget: %s}\nboundaries:\n"
            .formatted(
                byOutput(all, o -> o + " - 0.25" + (slopedMean ? " + x0/2" : "")),
                Arrays.deepToString(variance),
                nugget));
    for (Known known :
        Stream.concat(boundaries.stream(), Stream.of(unabsorbed()).filter(any -> derived))
            .toList()) {
      String at =
          known.pins().entrySet().stream()
              .map(
                  pin ->
                      "x"
                          + pin.getKey()
                          + ": "
                          + (isCategory(pin.getKey())
                              ? "L" + pin.getValue().intValue()
                              : pin(pin.getKey(), pin.getValue())))
              .collect(joining(", "));
      yaml.append(
          "- {name: %s, at: {%s}, value: %s%s}\n"
              .formatted(
                  known.name(),
                  at,
                  byOutput(known.outputs(), o -> formula(known, o)),
                  known.name().equals("U") ? ", absorbed: false" : ""));
    }
    if (derived) {
      yaml.append(
              "derived:\n- {name: ratio, value: x0/x%d, scale: log, kernel: matern52, theta: 1.3}\n"
                  .formatted(inputs.size() - 1))
          .append(
              "- {name: g, boundary: %s, output: y%d, theta: 1.7}\n"
                  .formatted(boundaries.get(0).name(), boundaries.get(0).outputs().get(0)))
          .append("- {name: h, boundary: U, kernel: matern32, theta: 2.1}\n");
    }
    return yaml.toString();
  }

  /** The pins are written in, so that a formula used off its boundary gives a wrong number. */
  private String formula(Known known, int output) {
    IntFunction<String> x =
        j -> known.pins().containsKey(j) ? "(" + pin(j, known.pins().get(j)) + ")" : "x" + j;
    String sum =
        IntStream.range(0, inputs.size())
            .mapToObj(j -> " + " + slope(j) + "*" + x.apply(j))
            .collect(joining());
    return "sin("
        + output
        + sum
        + ") + "
        + (output + 1)
        + "*"
        + x.apply(0)
        + "*"
        + x.apply(inputs.size() - 1)
        + "/4";
  }

  private static String byOutput(List<Integer> outputs, IntFunction<String> formula) {
    return outputs.stream()
        .map(o -> "y" + o + ": " + formula.apply(o))
        .collect(joining(", ", "{", "}"));
  }
}
