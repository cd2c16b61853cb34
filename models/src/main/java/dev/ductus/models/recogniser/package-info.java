/** The interface of a recogniser. Each kind has a package below this one. Not public API. */
@NullMarked
package dev.ductus.models.recogniser;

import org.jspecify.annotations.NullMarked;
