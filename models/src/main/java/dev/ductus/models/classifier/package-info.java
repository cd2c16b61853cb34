/** The network that says what kind of thing a line is, from what the recogniser made of it. */
@NullMarked
package dev.ductus.models.classifier;

import org.jspecify.annotations.NullMarked;
