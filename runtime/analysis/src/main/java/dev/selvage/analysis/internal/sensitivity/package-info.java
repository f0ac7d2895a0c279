/** How an emulator's mean depends on its inputs: Sobol indices and main effects. */
package dev.selvage.analysis.internal.sensitivity;
