/** Services that Selvage's own modules share. The module exports them to no other program. */
package dev.selvage.support;
