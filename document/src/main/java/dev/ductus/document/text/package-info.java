/** How texts are compared: edit distance, and the folding that a search engine applies. Not public API. */
@NullMarked
package dev.ductus.document.text;

import org.jspecify.annotations.NullMarked;
