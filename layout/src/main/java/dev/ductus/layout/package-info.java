/** Finds lines on a page, orders them, cuts them into strips and fits boxes to their words. Internal to Ductus. */
@NullMarked
package dev.ductus.layout;

import org.jspecify.annotations.NullMarked;
