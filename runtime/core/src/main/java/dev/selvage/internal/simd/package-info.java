/** The inner loops: one interface, with a form on the Vector API and a portable one. */
package dev.selvage.internal.simd;
