package dev.selvage.internal.definition;

import dev.selvage.Definition;
import dev.selvage.Scale;
import java.util.Optional;

/** An output as a spec gives it. */
public record OutputSpec(String name, Optional<Definition.Value> priorMean, Scale scale)
    implements Definition.Output {
  /** Returns an output for which only the name is given. */
  public static OutputSpec of(String name) {
    return new OutputSpec(name, Optional.empty(), Scale.RAW);
  }

  public OutputSpec named(String other) {
    return new OutputSpec(other, priorMean, scale);
  }

  public OutputSpec withPriorMean(Optional<Definition.Value> other) {
    return new OutputSpec(name, other, scale);
  }

  public OutputSpec withScale(Scale other) {
    return new OutputSpec(name, priorMean, other);
  }
}
