/** The automatic fit: for each output, the structure that its runs favour. */
package dev.selvage.analysis.internal.choice;
