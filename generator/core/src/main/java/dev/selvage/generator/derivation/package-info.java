/** The third stage: Symja expands and collects the adjusted mean and covariance. */
package dev.selvage.generator.derivation;
