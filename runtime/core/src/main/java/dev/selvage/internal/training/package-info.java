/** Training: which runs are used, the route that they take, and the emulator that results. */
package dev.selvage.internal.training;
