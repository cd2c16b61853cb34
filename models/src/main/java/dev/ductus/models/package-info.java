/** Model packages and the networks in them, run by ONNX Runtime. Internal to Ductus. */
@NullMarked
package dev.ductus.models;

import org.jspecify.annotations.NullMarked;
