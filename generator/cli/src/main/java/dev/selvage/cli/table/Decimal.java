package dev.selvage.cli.table;

/** The mark between a number's whole part and its fraction. */
public enum Decimal {
  POINT,
  COMMA
}
