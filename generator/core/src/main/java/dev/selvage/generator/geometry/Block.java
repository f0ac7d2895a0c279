package dev.selvage.generator.geometry;

import java.util.List;

/**
 * Inputs that exactly the same boundaries pin, and which so act as one.
 *
 * <p>Where outputs do not share weights, the output's index is one more input, numbered after the
 * last. It has a block of its own, whose value number i is output i.
 *
 * @param values the distinct tuples at which the block is pinned; none for the free inputs
 */
public record Block(int index, List<Integer> inputs, List<List<Double>> values, boolean isOutput) {}
