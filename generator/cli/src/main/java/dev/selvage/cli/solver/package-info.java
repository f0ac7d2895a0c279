/** Boundary values from a program or from a table of its answers, which are read alike. */
package dev.selvage.cli.solver;
