/** What runs and hyperparameters say of noise, beyond their public methods. */
package dev.selvage.internal.noise;
