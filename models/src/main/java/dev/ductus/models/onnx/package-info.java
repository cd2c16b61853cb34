/** Builds and edits ONNX graphs. */
@NullMarked
package dev.ductus.models.onnx;

import org.jspecify.annotations.NullMarked;
