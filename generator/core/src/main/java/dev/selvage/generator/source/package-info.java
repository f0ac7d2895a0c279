/** The last stage: JavaPoet writes the program as a class. */
package dev.selvage.generator.source;
