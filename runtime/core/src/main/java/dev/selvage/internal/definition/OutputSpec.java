package dev.selvage.internal.definition;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Scale;
import java.util.Optional;

/** An output as a spec gives it. */
public record OutputSpec(
    String name,
    Optional<Definition.Value> priorMean,
    Scale scale,
    double min,
    double max,
    Optional<String> errorColumn)
    implements Definition.Output {
  /** Returns an output for which only the name is given. */
  public static OutputSpec of(String name) {
    return new OutputSpec(
        name,
        Optional.empty(),
        Scale.RAW,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        Optional.empty());
  }

  public OutputSpec named(String other) {
    return new OutputSpec(other, priorMean, scale, min, max, errorColumn);
  }

  public OutputSpec withPriorMean(Optional<Definition.Value> other) {
    return new OutputSpec(name, other, scale, min, max, errorColumn);
  }

  public OutputSpec withScale(Scale other) {
    if (other == Scale.LOGIT && !Double.isFinite(max - min)) {
      throw new EmulatorException(
          "the logit scale of "
              + name
              + " needs both ends of its range; give them, as in range: [0, 1]");
    }
    if (other != Scale.LOGIT && other != Scale.RAW && max <= 0) {
      throw new EmulatorException(
          "the range of "
              + name
              + " has no positive value, which its scale needs; drop the scale, or change the output's sign");
    }
    return new OutputSpec(name, priorMean, other, min, max, errorColumn);
  }

  OutputSpec within(double low, double high) {
    return new OutputSpec(name, priorMean, scale, low, high, errorColumn);
  }

  public OutputSpec withErrorColumn(Optional<String> other) {
    return new OutputSpec(name, priorMean, scale, min, max, other);
  }
}
