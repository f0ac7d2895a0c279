/** The runs of a history match in whole waves: making them, keeping them and judging them. */
package dev.selvage.analysis.internal.campaign;
