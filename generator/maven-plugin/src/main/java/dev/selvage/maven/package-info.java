/** The front end for Maven builds. */
package dev.selvage.maven;
