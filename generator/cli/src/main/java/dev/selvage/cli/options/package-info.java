/** The options that several commands share. */
package dev.selvage.cli.options;
