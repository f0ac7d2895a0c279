package dev.selvage.generator.spec;

/** What is wrong at a place, and how to mend it. */
public record Fault(Place place, String message) {
  @Override
  public String toString() {
    return place.describe() + ": " + message;
  }
}
