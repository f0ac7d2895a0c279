/** The route that adjusts each point by the runs near it. */
package dev.selvage.internal.neighbours;
