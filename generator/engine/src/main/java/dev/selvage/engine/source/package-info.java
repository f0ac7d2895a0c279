/**
 * From a spec's or a model's text to its emulator, or to its class's source. For Selvage's own
 * tools.
 */
package dev.selvage.engine.source;
