/** What all commands share: messages, inputs and the flags of settings. */
@NullMarked
package dev.ductus.cli.common;

import org.jspecify.annotations.NullMarked;
