/** Fetches the files that a manifest or a METS file names, within limits and never from where the user has not allowed. */
@NullMarked
package dev.ductus.repositories.web;

import org.jspecify.annotations.NullMarked;
