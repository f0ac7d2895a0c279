/** Pages and charts for Selvage's own reports and examples. Not for other programs. */
package dev.selvage.analysis.internal;
