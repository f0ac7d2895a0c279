package dev.selvage.generator.spec;

/** A line and column of a file, counted from 1. */
public record FilePlace(String file, int line, int column) implements Place {
  @Override
  public String describe() {
    return file + ":" + line;
  }
}
