/** The hunt for components of a region that subset simulation missed. */
package dev.selvage.analysis.internal.components;
