/** PDF pages in, through PDFBox, and searchable PDFs out. Internal to Ductus. */
@NullMarked
package dev.ductus.document.pdf;

import org.jspecify.annotations.NullMarked;
