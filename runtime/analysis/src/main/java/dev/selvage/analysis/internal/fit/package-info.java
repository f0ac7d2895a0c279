/** From runs to a calibrated emulator of a given structure, and what is said of it. */
package dev.selvage.analysis.internal.fit;
