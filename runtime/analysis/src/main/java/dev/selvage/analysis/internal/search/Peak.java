package dev.selvage.analysis.internal.search;

/** A mode, with the posterior that it is of. On the route of neighbours, each shapes the other. */
public record Peak(Posterior posterior, Mode mode) {}
