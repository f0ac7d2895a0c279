/** From tables to points, runs and observations, and back. */
package dev.selvage.cli.points;
