/** The web application of {@code ductus serve}. Its pages are the resources in {@code app}. */
@NullMarked
package dev.ductus.review;

import org.jspecify.annotations.NullMarked;
