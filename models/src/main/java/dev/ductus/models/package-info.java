/** The list of recogniser kinds. The packages below it load and run the networks. Not public API. */
@NullMarked
package dev.ductus.models;

import org.jspecify.annotations.NullMarked;
