/** The grid route, where the matrix is a Kronecker product plus noise. */
package dev.selvage.internal.grid;
