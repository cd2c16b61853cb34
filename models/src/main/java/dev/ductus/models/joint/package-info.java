/** Decodes a recogniser's CTC output jointly with a pretrained causal language model. */
@NullMarked
package dev.ductus.models.joint;

import org.jspecify.annotations.NullMarked;
