/** The front end for annotated interfaces. */
package dev.selvage.processor;
