/** What the update by runs is on every route: the sites, their noise, and the derivatives. */
package dev.selvage.internal.update;
