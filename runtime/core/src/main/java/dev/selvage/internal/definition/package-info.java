/**
 * A spec as the runtime knows it, its distances under one θ, and the checks on its points and
 * functions.
 */
package dev.selvage.internal.definition;
