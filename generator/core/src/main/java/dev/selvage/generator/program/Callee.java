package dev.selvage.generator.program;

import dev.selvage.generator.spec.KnownFunction;

/** A method that gives a known function: the user's own, or one generated from a formula. */
public record Callee(KnownFunction.Method method, boolean generated) {}
