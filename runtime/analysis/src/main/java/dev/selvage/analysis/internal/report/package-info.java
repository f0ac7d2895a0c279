/** Self-contained pages, and their charts. */
package dev.selvage.analysis.internal.report;
