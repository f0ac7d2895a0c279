/** Runs the stages in order: spec, geometry, derivation, program, source. */
package dev.selvage.generator;
