/** The {@code ductus} command. Its flags are public; its classes are not. */
@NullMarked
package dev.ductus.cli;

import org.jspecify.annotations.NullMarked;
