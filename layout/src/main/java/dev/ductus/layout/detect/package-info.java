/** The line finders, which give pieces of baselines in no order. Not public API. */
@NullMarked
package dev.ductus.layout.detect;

import org.jspecify.annotations.NullMarked;
