/** Fetches a pretrained language model from the Hugging Face hub. No other code asks the network for a model. */
@NullMarked
package dev.ductus.cli.hub;

import org.jspecify.annotations.NullMarked;
