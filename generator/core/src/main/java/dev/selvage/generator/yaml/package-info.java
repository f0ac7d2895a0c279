/** The front end for spec files. */
package dev.selvage.generator.yaml;
