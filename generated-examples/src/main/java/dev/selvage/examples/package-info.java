/** The paper's examples: their specs, their simulators and programs that use their emulators. */
package dev.selvage.examples;
