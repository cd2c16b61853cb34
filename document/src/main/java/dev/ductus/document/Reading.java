package dev.ductus.document;

/**
 * Another way to read a word.
 *
 * @param probability from 0 to 1
 */
public record Reading(String text, double probability) {
    public Reading {
        Word.check(text, probability);
    }
}
