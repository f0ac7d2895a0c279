/** Saved models, and the JSON that they and the figures are written in. */
package dev.selvage.analysis.internal.model;
