package dev.ductus.learning.adaptation;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The pages that were read of a collection, in the order of their draw. */
record Sample(List<SamplePage> pages) {
    static final int MIN_PAGES = 3;
    static final int MIN_LINES = 40;
    private static final int PAGES_FOR_ONE_HELD_BACK = 8;
    private static final int MAX_HELD_BACK = 24;
    private static final int WORDS_TO_JUDGE_BY = 300;

    /** With the models and the pages that are being read, this keeps the process under 1 GB. */
    private static final long MAX_BYTES = 160L << 20;

    Sample {
        pages = List.copyOf(pages);
    }

    Sample with(List<SamplePage> more) {
        return new Sample(Stream.concat(pages.stream(), more.stream()).toList());
    }

    List<SamplePage> written() {
        return pages.stream().filter(page -> !page.lines().isEmpty()).toList();
    }

    int lines() {
        return pages.stream().mapToInt(page -> page.lines().size()).sum();
    }

    long count(SamplePage.Content content) {
        return pages.stream().filter(page -> page.content() == content).count();
    }

    boolean isFull(int linesWanted) {
        return (lines() >= linesWanted && isEnough())
                || pages.stream().mapToLong(SamplePage::bytes).sum() >= MAX_BYTES;
    }

    boolean isEnough() {
        return written().size() >= MIN_PAGES && lines() >= MIN_LINES;
    }

    /** The pages that are judged and never learnt from. They are the last of the draw, which have no transcript if any lacks one. */
    List<SamplePage> heldBack() {
        List<SamplePage> written = written();
        int most = Math.max(1, Math.min(MAX_HELD_BACK, written.size() / PAGES_FOR_ONE_HELD_BACK));
        int from = written.size() - most;
        // A page or two are too little to judge by, so a small collection holds back up to a third of its pages.
        while (written.size() - from < written.size() / 3
                && words(written.subList(from, written.size())) < WORDS_TO_JUDGE_BY) {
            from--;
        }
        return written.subList(from, written.size());
    }

    private static long words(List<SamplePage> pages) {
        return pages.stream()
                .flatMap(page -> page.lines().stream())
                .flatMap(line -> Labeller.words(line.first().text()))
                .count();
    }

    List<SamplePage> learning() {
        return written().subList(0, written().size() - heldBack().size());
    }

    /** Fails with the reason if these pages are too little to learn from. */
    void check() throws NothingToLearnException {
        if (isEnough() && written().stream().allMatch(page -> page.language().equals("none"))) {
            throw new NothingToLearnException(
                    "nothing to learn from: adapting needs a language model, and none was used on these pages; give --lang or --language-model");
        } else if (isEnough()) {
            return;
        }
        String found =
                pages.isEmpty() ? "no page could be opened" : "of the " + pages.size() + " pages read, " + contents();
        long foreign = count(SamplePage.Content.OTHER_SCRIPT);
        throw new NothingToLearnException("nothing to learn from: " + found + ". "
                + (2 * foreign > pages.size()
                        ? "A new script needs transcribed pages and ductus train"
                        : "Adapting needs " + MIN_LINES + " lines of handwriting on " + MIN_PAGES
                                + " pages, and gains most from hundreds of lines"));
    }

    /** What the pages hold, in words. */
    String contents() {
        return Stream.of(SamplePage.Content.values())
                .filter(content -> count(content) > 0)
                .map(content -> count(content)
                        + switch (content) {
                            case HANDWRITING -> " with handwriting (" + lines() + " lines)";
                            case PRINT -> " with print alone";
                            case OTHER_SCRIPT -> " in a script that the model cannot read";
                            case NOTHING -> " blank or unreadable";
                        })
                .collect(Collectors.joining(", "));
    }
}
