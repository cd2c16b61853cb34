/** Model packages, devices, and the ONNX Runtime sessions that run their graphs. Not public API. */
@NullMarked
package dev.ductus.models.runtime;

import org.jspecify.annotations.NullMarked;
