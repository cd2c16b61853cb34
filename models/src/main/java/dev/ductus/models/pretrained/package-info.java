/** A pretrained causal language model of the Llama architecture: its files, its tokenizer and its network. */
@NullMarked
package dev.ductus.models.pretrained;

import org.jspecify.annotations.NullMarked;
