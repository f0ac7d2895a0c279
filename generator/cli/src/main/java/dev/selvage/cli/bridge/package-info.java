/**
 * What the Python and R packages call. It holds all their rules, and reads their tables as the
 * command reads files. It changes with them, so it is no API for other programs.
 */
package dev.selvage.cli.bridge;
