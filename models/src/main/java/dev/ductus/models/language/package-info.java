/** Character language models and word lists. Internal to Ductus. */
@NullMarked
package dev.ductus.models.language;

import org.jspecify.annotations.NullMarked;
