/** The correlations that the boundaries leave, computed for a tile of pairs of sites at a time. */
package dev.selvage.internal.covariance;
