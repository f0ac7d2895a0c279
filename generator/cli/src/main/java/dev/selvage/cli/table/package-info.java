/** Reads tables as people's programs save them, and writes CSV that is safe to open. */
package dev.selvage.cli.table;
