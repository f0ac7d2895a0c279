/**
 * Boundary values that come from outside: what to ask, when, and what to remember. For Selvage's
 * own tools.
 */
package dev.selvage.engine.solver;
