/** Emulators made of others: on the log scale, or with each output apart. */
package dev.selvage.internal.assembly;
