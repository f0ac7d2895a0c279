/** The dense route, which factors the matrix of all the runs. */
package dev.selvage.internal.dense;
