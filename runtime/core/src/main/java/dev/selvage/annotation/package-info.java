/** The annotations by which an interface is a spec. {@code selvage-processor} reads them. */
package dev.selvage.annotation;
