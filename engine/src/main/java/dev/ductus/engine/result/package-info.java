/** What reading a page gives besides the public page: the kinds of its problems, its routing facts and its timings. Not public API. */
@NullMarked
package dev.ductus.engine.result;

import org.jspecify.annotations.NullMarked;
