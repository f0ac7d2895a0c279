/** Random points, batches of predictions at them, and joint draws. */
package dev.selvage.analysis.internal.sampling;
