/** Ductus as an OSGi service. */
@NullMarked
package dev.ductus.osgi;

import org.jspecify.annotations.NullMarked;
