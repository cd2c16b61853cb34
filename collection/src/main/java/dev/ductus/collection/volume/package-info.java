/** A folder of scans as a volume: its catalogue, its scans, its one PDF and transcript, and the report on its pages. */
@NullMarked
package dev.ductus.collection.volume;

import org.jspecify.annotations.NullMarked;
