package dev.selvage.generator.spec;

/** The largest specs that are accepted. */
public final class Limits {
  public static final int INPUTS = 500;
  public static final int DERIVED = 100;
  public static final int OUTPUTS = 1000;

  /** The outputs of one class. More must be fitted apart. */
  public static final int JOINT_OUTPUTS = 100;

  public static final int BOUNDARIES = 256;
  public static final int NAME_LENGTH = 100;
  public static final int FORMULA_LENGTH = 10_000;
  public static final int FORMULA_NESTING = 100;

  /** The characters of all of a spec's formulas together. */
  public static final int ALL_FORMULAS_LENGTH = 250_000;

  /** The numbers, names and operations of a moving pin, whose method cannot be split. */
  public static final int PIN_PARTS = 200;

  /** The differences of functions in Java that one gradient takes. */
  public static final int DIFFERENCES = 10_000;

  public static final int EVALUATIONS = 4096;

  /** The terms of the derivation, which bound its time and the size of the class. */
  public static final int TERMS = 100_000;

  private Limits() {}

  /** Of one category. */
  public static final int LEVELS = 1000;

  public static final int CONSTRAINTS = 100;
}
