/**
 * What generated classes extend and call, and nothing else. Programs use {@link dev.selvage}
 * instead.
 *
 * <p>A class that an earlier generator wrote keeps working with a later runtime; {@link
 * dev.selvage.spi.Layout#REVISION} guards the other direction.
 */
package dev.selvage.spi;
