/** The moments of an output in natural units, from those of what is emulated. */
package dev.selvage.internal.scale;
