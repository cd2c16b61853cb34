/** Character language models and word lists. Not public API. */
@NullMarked
package dev.ductus.models.language;

import org.jspecify.annotations.NullMarked;
