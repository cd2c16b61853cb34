/** Opens PDFs and images by their content and yields them a page at a time, as displayed. Internal to Ductus. */
@NullMarked
package dev.ductus.document.input;

import org.jspecify.annotations.NullMarked;
