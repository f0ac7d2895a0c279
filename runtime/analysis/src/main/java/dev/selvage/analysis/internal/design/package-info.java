/** Where to run the simulator next. */
package dev.selvage.analysis.internal.design;
