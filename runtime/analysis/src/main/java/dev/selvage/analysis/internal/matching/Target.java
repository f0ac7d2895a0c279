package dev.selvage.analysis.internal.matching;

import dev.selvage.Predictor;

/**
 * An observed value of one of an emulator's outputs.
 *
 * @param variance that of the measurement and of the discrepancy together
 */
public record Target(Predictor emulator, int output, double value, double variance) {}
