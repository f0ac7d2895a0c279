package dev.selvage.engine.solver;

import java.util.List;

/**
 * A point on a boundary, at which the simulator's value is wanted.
 *
 * @param outputs those that the boundary has no formula for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Question(String boundary, double[] point, List<Integer> outputs) {}
