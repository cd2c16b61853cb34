/** The bundle's Declarative Services components. */
@NullMarked
package dev.ductus.osgi.internal;

import org.jspecify.annotations.NullMarked;
