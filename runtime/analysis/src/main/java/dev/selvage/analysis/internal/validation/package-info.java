/** Predictions beside results that were held back, and the verdict on them. */
package dev.selvage.analysis.internal.validation;
