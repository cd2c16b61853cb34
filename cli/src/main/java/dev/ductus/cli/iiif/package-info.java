/** IIIF's Presentation API, versions 2 and 3, and its Image API, for {@code ductus iiif}. */
@NullMarked
package dev.ductus.cli.iiif;

import org.jspecify.annotations.NullMarked;
