/**
 * The update by runs: choosing them, their matrix and its noise, the weights, and predictions from
 * them.
 */
package dev.selvage.internal.training;
