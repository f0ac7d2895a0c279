/** Prediction and screening on Apache Spark. */
package dev.selvage.spark;
