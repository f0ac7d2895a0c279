package dev.selvage.analysis.internal.matching;

import dev.selvage.Definition;
import dev.selvage.Scale;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.support.Figures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says where a test may not do what its user expects. */
public final class Cautions {
  private Cautions() {}

  public static List<String> of(Waves test) {
    return Stream.of(noise(test), scales(test), settings(test), ranks(test))
        .flatMap(each -> each)
        .distinct()
        .toList();
  }

  private static Stream<String> noise(Waves test) {
    List<String> unstated = noisyOutputs(test, Criterion.Noise.UNSTATED);
    if (!unstated.isEmpty()) {
      return Stream.of(
          "the runs of "
              + String.join(", ", unstated)
              + " are noisy, and each observation is taken as the mean of many runs. If it is like one run, that can rule out the true input; pass --noise, or --no-noise to confirm the mean");
    }
    return test.waves.stream().anyMatch(wave -> wave.noise == Criterion.Noise.COUNTED)
            && noisyOutputs(test, Criterion.Noise.COUNTED).isEmpty()
        ? Stream.of(
            "no observed output has a nugget, so --noise adds nothing; if the simulator is noisy, fit with --nugget")
        : Stream.empty();
  }

  private static List<String> noisyOutputs(Waves test, Criterion.Noise noise) {
    return test.waves.stream()
        .filter(wave -> wave.noise == noise)
        .flatMap(wave -> wave.observations.stream())
        .filter(each -> RunNoise.replicatesDiffer(each.ofPart().emulator()))
        .map(Target::name)
        .distinct()
        .toList();
  }

  private static Stream<String> scales(Waves test) {
    return test.waves.stream()
        .flatMap(wave -> wave.observations.stream())
        .filter(Target::isOutOfReach)
        .map(Cautions::outOfReach);
  }

  private static String outOfReach(Target observed) {
    OutputScale scale = observed.scale();
    boolean byRange = observed.upper() < scale.min() || observed.lower() > scale.max();
    return observed.name()
        + (byRange
            ? " is observed outside its range"
            : (scale.kind() == Scale.LOGIT
                    ? " is observed at an end of its range"
                    : scale.kind() == Scale.LOG
                        ? " is observed at or below 0"
                        : " is observed below 0")
                + ", but is emulated on the "
                + scale.word()
                + " scale, which cannot reach that")
        + "; unless it is an error of measurement, "
        + (byRange ? "widen the range" : "give the output scale: raw")
        + " in the spec, and fit again";
  }

  /** One for each input, however many observations lie outside its range. */
  private static Stream<String> settings(Waves test) {
    Map<String, String> first = new LinkedHashMap<>();
    for (Target each : test.waves.stream().flatMap(wave -> wave.observations.stream()).toList()) {
      for (Definition.Input input : each.emulator().definition().inputs()) {
        Double value = each.setting().get(input.name());
        if (value != null
            && !input.periodic()
            && Math.abs(input.fractionOf(value) - 0.5) > 0.5 + 1e-6) {
          first.putIfAbsent(
              input.name(),
              each.title()
                  + " lies outside the range of "
                  + input.name()
                  + ", "
                  + Figures.number(input.min())
                  + " to "
                  + Figures.number(input.max())
                  + ", so the emulator extrapolates; check its units, or widen the range");
        }
      }
    }
    return first.values().stream();
  }

  private static Stream<String> ranks(Waves test) {
    int rank = test.waves.stream().mapToInt(wave -> wave.rank).max().orElseThrow();
    return IntStream.range(0, test.count())
        .filter(wave -> test.waves.get(wave).observations.size() < rank)
        .mapToObj(
            wave ->
                "wave "
                    + (wave + 1)
                    + " has fewer observations than the rank, "
                    + rank
                    + ", so it rules out a point that "
                    + (test.waves.get(wave).observations.size() == 1
                        ? "its one observation does"
                        : "all of them do"));
  }
}
