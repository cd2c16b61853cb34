/** What a loaded page holds, and the decoders of image files and text files. Not public API. */
@NullMarked
package dev.ductus.document.input;

import org.jspecify.annotations.NullMarked;
