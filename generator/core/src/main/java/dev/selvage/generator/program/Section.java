package dev.selvage.generator.program;

/** The labelled parts of a routine, in order. */
public enum Section {
  INPUTS("Inputs"),
  OFFSETS("Offsets, in units of theta"),
  CORRELATIONS("Prior correlations"),
  WEIGHTS("Weights"),
  VALUES("Known values at the projected points"),
  MEAN("Mean"),
  COVARIANCE("Correlation left after the boundaries"),
  SLOPES("Derivatives, from the results back to the inputs");

  private final String title;

  Section(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }
}
