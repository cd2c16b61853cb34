/** IIIF's Presentation API, versions 2 and 3, and its Image API, for {@code ductus iiif}. */
@NullMarked
package dev.ductus.repositories.iiif;

import org.jspecify.annotations.NullMarked;
