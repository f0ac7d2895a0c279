/** A command's streams, and the fault of misuse. */
package dev.selvage.cli.terminal;
