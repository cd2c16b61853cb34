/** The public API: {@link dev.ductus.engine.Ductus} and its settings. */
@NullMarked
package dev.ductus.engine;

import org.jspecify.annotations.NullMarked;
