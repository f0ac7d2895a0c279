package dev.selvage.processor;

/** Something that a spec needs does not exist, or not yet. The message says what. */
final class Unresolved extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unresolved(String what) {
    super(what);
  }
}
