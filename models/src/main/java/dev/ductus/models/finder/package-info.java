/** The network that marks baselines on a page. Not public API. */
@NullMarked
package dev.ductus.models.finder;

import org.jspecify.annotations.NullMarked;
