/** History matching: the test of a point, and screening many. */
package dev.selvage.analysis.internal.matching;
