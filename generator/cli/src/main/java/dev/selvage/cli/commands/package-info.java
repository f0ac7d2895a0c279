/** One class for each command. */
package dev.selvage.cli.commands;
