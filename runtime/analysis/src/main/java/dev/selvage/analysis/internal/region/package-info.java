/** Finding survivors in a region of any size, by subset simulation. */
package dev.selvage.analysis.internal.region;
