package dev.selvage.internal.linear;

import java.util.List;

/**
 * Some entries of vectors of one covariance, beside their prediction from all the other entries.
 *
 * @param errors for each vector, those entries less their predictions
 * @param variances the variance of each error
 */
public record LeftOut(List<double[]> errors, List<Double> variances) {}
