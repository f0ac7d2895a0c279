package dev.selvage.generator.program;

/** The derivative of a value by another that it is computed from. */
record Partial(Node by, Node slope) {}
