package dev.ductus.engine.models;

import java.nio.charset.Charset;

/**
 * What an engine loads. A path is empty for none.
 *
 * @param model a shipped recogniser's name, or a path
 */
public record ModelFiles(String model, String languageModel, String words, String lexicon, Charset encoding) {}
