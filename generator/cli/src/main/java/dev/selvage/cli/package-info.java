/** The selvage command. */
package dev.selvage.cli;
