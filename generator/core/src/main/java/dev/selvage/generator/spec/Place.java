package dev.selvage.generator.spec;

/** Where something stands in the user's source. Each front end has its own kind. */
public interface Place {
  /** Returns the place as a message starts with it. */
  String describe();
}
