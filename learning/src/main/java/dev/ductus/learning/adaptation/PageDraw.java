package dev.ductus.learning.adaptation;

import dev.ductus.document.UnreadableException;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a collection's pages in a seeded random order, those with transcripts first. */
final class PageDraw {
    /** No budget reads more pages than this, so no more files are opened. */
    private static final int MAX_FILES = 4000;

    private PageDraw() {}

    static List<PageChoice> of(
            List<Path> scans, Transcripts transcripts, Settings settings, long seed, Consumer<String> problems) {
        Random random = new Random(seed);
        List<Path> files = new ArrayList<>(scans);
        Collections.shuffle(files, random);
        Map<Boolean, List<Path>> byTranscript =
                files.stream().collect(Collectors.partitioningBy(transcripts::mayExist));
        List<PageChoice> pages = new ArrayList<>();
        Stream.of(true, false)
                .flatMap(transcribed -> byTranscript.getOrDefault(transcribed, List.of()).stream())
                .limit(MAX_FILES)
                .forEach(file -> {
                    try {
                        int[] numbers = new Configuration(settings).chosenPages(file);
                        Map<Integer, String> texts = transcripts.of(file, numbers[numbers.length - 1], problems);
                        IntStream.of(numbers)
                                .forEach(number ->
                                        pages.add(new PageChoice(file, number, texts.getOrDefault(number, ""))));
                    } catch (IOException | RuntimeException e) {
                        problems.accept(file + ": " + UnreadableException.describe(e));
                    }
                });
        Collections.shuffle(pages, random);
        pages.sort(Comparator.comparing(page -> page.transcript().isBlank()));
        return pages;
    }
}
