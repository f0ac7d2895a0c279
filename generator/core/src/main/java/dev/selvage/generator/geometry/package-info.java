/** The second stage: boundaries are tidied, grouped and ordered, and the work is sized. */
package dev.selvage.generator.geometry;
