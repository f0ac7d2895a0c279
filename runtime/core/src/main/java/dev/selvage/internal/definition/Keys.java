package dev.selvage.internal.definition;

import dev.selvage.Kernel;
import dev.selvage.Scale;
import java.util.List;
import java.util.Optional;

/** The optional keys of a spec. Each table is in the order in which keys are set and written. */
public final class Keys {
  private static final List<Scale> OF_INPUTS =
      List.of(Scale.RAW, Scale.LINEAR, Scale.SQRT, Scale.LOG);

  public static final List<Key<InputSpec>> INPUT =
      List.of(
          Key.names("levels", "level", input -> input.axis().levels(), InputSpec::withLevels),
          Key.choice(
              "scale",
              "scale",
              OF_INPUTS,
              input -> Optional.of(input.axis().scale()),
              (input, scale) -> InputSpec.of(input.axis().on(scale))),
          Key.choice(
              "distance",
              "scale of distances",
              OF_INPUTS,
              input ->
                  Optional.of(input.axis().distance())
                      .filter(scale -> scale != input.axis().scale()),
              (input, scale) -> InputSpec.of(input.axis().measuredOn(scale))),
          Key.truth("periodic", false, input -> input.axis().periodic(), InputSpec::withPeriod),
          Key.truth(
              "integer",
              false,
              input -> input.axis().integer() && input.axis().levels().isEmpty(),
              InputSpec::withWholeNumbers),
          Key.name(
              "distribution",
              "distribution",
              input -> input.axis().distribution().map(Distribution::text),
              InputSpec::withDistribution),
          Key.choice(
              "kernel",
              "kernel",
              List.of(Kernel.values()),
              input -> Optional.of(input.axis().kernel()),
              InputSpec::withKernel),
          Key.number(
              "theta",
              "theta of %s",
              Key.Form.POSITIVE,
              input -> Optional.of(input.theta()),
              InputSpec::withTheta),
          Key.number(
              "warp",
              "the warp of %s",
              Key.Form.NUMBER,
              input -> Optional.of(input.warp()).filter(warp -> input.axis().warped()),
              InputSpec::withWarp),
          Key.truth("active", true, input -> input.axis().active(), InputSpec::withActive));

  public static final List<Key<OutputSpec>> OUTPUT =
      List.of(
          Key.bounds(
              "range",
              "the range of %s",
              output -> List.of(output.min(), output.max()),
              (output, ends) -> output.within(ends[0], ends[1])),
          Key.choice(
              "scale",
              "scale of an output",
              List.of(Scale.RAW, Scale.SQRT, Scale.LOG, Scale.LOGIT),
              output -> Optional.of(output.scale()).filter(scale -> scale != Scale.RAW),
              OutputSpec::withScale),
          Key.name(
              "error",
              "error column",
              OutputSpec::errorColumn,
              (output, column) -> output.withErrorColumn(Optional.of(column))));

  public static final List<Key<DerivedSpec>> DERIVED =
      List.of(
          Key.choice(
              "scale",
              "scale of a derived input",
              List.of(Scale.RAW, Scale.SQRT, Scale.LOG),
              derived -> Optional.of(derived.scale()),
              DerivedSpec::withScale),
          Key.choice(
              "kernel",
              "kernel",
              List.of(Kernel.values()),
              derived -> Optional.of(derived.kernel()),
              DerivedSpec::withKernel),
          Key.number(
              "theta",
              "theta of %s",
              Key.Form.POSITIVE,
              derived -> Optional.of(derived.theta()),
              DerivedSpec::withTheta));

  public static final List<Key<BoundarySpec>> BOUNDARY =
      List.of(Key.truth("absorbed", true, BoundarySpec::absorbed, BoundarySpec::withAbsorbed));

  public static final List<Key<PriorSpec>> PRIOR =
      List.of(
          Key.number(
              "nugget",
              "the nugget",
              Key.Form.NON_NEGATIVE,
              prior -> Optional.of(prior.nugget()),
              (prior, nugget) -> new PriorSpec(nugget, prior.roughness(), prior.tolerance())),
          Key.number(
              "tolerance",
              "the tolerance",
              Key.Form.NON_NEGATIVE,
              prior -> Optional.of(prior.tolerance()),
              (prior, tolerance) -> new PriorSpec(prior.nugget(), prior.roughness(), tolerance)),
          Key.number(
              "roughness",
              "the roughness",
              Key.Form.NON_NEGATIVE,
              prior -> Optional.of(prior.roughness()).filter(roughness -> roughness > 0),
              (prior, roughness) -> new PriorSpec(prior.nugget(), roughness, prior.tolerance())));

  private Keys() {}
}
