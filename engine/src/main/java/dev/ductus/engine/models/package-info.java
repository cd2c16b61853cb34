/** The networks, language models and word lists that an engine has loaded, and the options that choose among them. Not public API. */
@NullMarked
package dev.ductus.engine.models;

import org.jspecify.annotations.NullMarked;
