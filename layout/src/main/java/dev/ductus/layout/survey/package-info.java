/** Divides a page into passages, each of writing that stands one way and has one size. Not public API. */
@NullMarked
package dev.ductus.layout.survey;

import org.jspecify.annotations.NullMarked;
