package dev.selvage.generator.program;

/** What the runtime's tile can do to its registers. */
public enum TileOperation {
  CORRELATE("correlate"),
  OUTER("outer"),
  ADD_OUTER("addOuter"),
  SUBTRACT_OUTER("subtractOuter"),
  ADD("add"),
  SUBTRACT("subtract"),
  MULTIPLY("multiply");

  private final String spelling;

  TileOperation(String spelling) {
    this.spelling = spelling;
  }

  /** Returns the name of the tile's method. */
  public String spelling() {
    return spelling;
  }
}
