/** Plain subset simulation: populations that descend to a region, and their volumes. */
package dev.selvage.analysis.internal.subset;
