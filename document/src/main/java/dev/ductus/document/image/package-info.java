/** Grey page images and the operations on them. Internal to Ductus. */
@NullMarked
package dev.ductus.document.image;

import org.jspecify.annotations.NullMarked;
