/**
 * What generated classes and the generator call. Programs use {@link dev.selvage} instead.
 *
 * <p>A class that an earlier generator wrote keeps working with a later runtime; {@link
 * dev.selvage.spi.Layout#REVISION} guards the other direction.
 */
package dev.selvage.spi;
