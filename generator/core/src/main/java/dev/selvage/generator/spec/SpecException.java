package dev.selvage.generator.spec;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** All the faults of a spec, a line each. */
public final class SpecException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Fault> faults;

  public SpecException(List<Fault> faults) {
    super(faults.stream().map(Fault::toString).collect(joining("\n")));
    this.faults = List.copyOf(faults);
  }

  public SpecException(Place place, String message) {
    this(List.of(new Fault(place, message)));
  }

  public List<Fault> faults() {
    return faults;
  }
}
