/** A first spec for a table of runs. */
package dev.selvage.cli.starter;
