/** JMH benchmarks, and the peers that they are measured against. */
package dev.selvage.benchmarks;
