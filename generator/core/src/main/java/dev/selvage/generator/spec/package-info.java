/** The first stage: what a front end read becomes one checked, immutable spec. */
package dev.selvage.generator.spec;
