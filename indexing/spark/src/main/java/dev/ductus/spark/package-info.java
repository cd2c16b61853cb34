/** A Spark job that reads a collection of scans. Its command line is its only public API. */
@NullMarked
package dev.ductus.spark;

import org.jspecify.annotations.NullMarked;
