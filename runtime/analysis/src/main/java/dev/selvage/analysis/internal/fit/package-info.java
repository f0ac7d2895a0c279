/** From runs to hyperparameters: the likelihood, the search and the calibration. */
package dev.selvage.analysis.internal.fit;
