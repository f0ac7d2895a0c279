/** Emulators from specs and models, made while a program runs. It needs a JDK. */
package dev.selvage.engine;
