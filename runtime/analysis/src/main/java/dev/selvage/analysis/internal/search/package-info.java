/** The posterior of the hyperparameters, its gradient, and the search for its peak. */
package dev.selvage.analysis.internal.search;
