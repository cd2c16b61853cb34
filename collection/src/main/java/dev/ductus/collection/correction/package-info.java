/** A person's corrections. They are tied to places on a scan, so that they fit any reading of it. */
@NullMarked
package dev.ductus.collection.correction;

import org.jspecify.annotations.NullMarked;
