/** Cholesky factors, and the solves and inverses that stand on them. */
package dev.selvage.internal.linear;
