/**
 * From runs to an emulator that can be trusted, and its uses: {@link dev.selvage.analysis.Design},
 * {@link dev.selvage.analysis.Fit}, {@link dev.selvage.analysis.Validation}, {@link
 * dev.selvage.analysis.SavedModel}, {@link dev.selvage.analysis.Samples} and {@link
 * dev.selvage.analysis.Implausibility}. Each takes any generated class.
 */
package dev.selvage.analysis;
