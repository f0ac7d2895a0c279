/** The fourth stage: one graph of common terms, scheduled into straight-line routines. */
package dev.selvage.generator.program;
