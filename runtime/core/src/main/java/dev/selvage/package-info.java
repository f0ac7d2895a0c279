/**
 * The interfaces of a generated emulator.
 *
 * <p>{@link dev.selvage.Emulator} has one output and {@link dev.selvage.MultiEmulator} several;
 * {@link dev.selvage.Predictor} is what they share. Selvage implements these interfaces, and may
 * add methods to them: call them, but do not implement them.
 */
package dev.selvage;
