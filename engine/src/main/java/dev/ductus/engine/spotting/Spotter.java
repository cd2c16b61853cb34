package dev.ductus.engine.spotting;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.Word;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Engine;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.decoding.WordImage;
import dev.ductus.engine.result.PageResultListener;
import dev.ductus.models.Recognisers;
import dev.ductus.models.recogniser.phoc.Attributes;
import dev.ductus.models.recogniser.phoc.PhocModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Computes the character attributes of words on pages, of typed words and of pictures of words. Safe for several
 * threads.
 */
public final class Spotter implements AutoCloseable {
    private final Ductus engine;
    private final PhocModel model;

    /** The setting {@code model} may name another {@code phoc} package. Words are found by the default recogniser. */
    public Spotter(Settings settings) throws UnreadableException {
        String name = settings.get(Setting.MODEL);
        String usual = Setting.MODEL.defaultValue();
        model = PhocModel.load(
                Recognisers.findPackage(name.equals(usual) ? "phoc" : name), new Configuration(settings).device());
        try {
            engine = Ductus.builder()
                    .settings(settings.with(Setting.MODEL, usual))
                    .build();
        } catch (UnreadableException e) {
            model.close();
            throw e;
        }
    }

    /** The attributes of a typed word; empty if the model knows none of its letters and digits. */
    public Optional<float[]> ofText(String word) {
        float[] attributes = model.attributes().of(word);
        return Optional.of(attributes).filter(own -> Attributes.similarity(own, own) > 0);
    }

    /**
     * The attributes of the word that lies in a box on a file's first page. With no box, the page's widest word is
     * taken.
     */
    public float[] ofExample(Path picture, @Nullable Box box) throws IOException {
        Queue<Candidate> found = new ConcurrentLinkedQueue<>();
        Document document = scan(engine.with(Setting.PAGES, "1"), picture, (page, count) -> {}, found::add);
        ToDoubleFunction<Box> fit = box == null ? Box::width : box::intersectionOverUnion;
        return found.stream()
                .filter(candidate -> fit.applyAsDouble(candidate.word().box()) > 0)
                .max(Comparator.comparingDouble(
                        candidate -> fit.applyAsDouble(candidate.word().box())))
                .orElseThrow(() -> new UnreadableException(
                        picture,
                        document.pages().get(0).problems().stream()
                                .findFirst()
                                .orElse("no word was found in " + (box == null ? "the example" : "that box"))))
                .attributes();
    }

    /** Reads a file, and hands over each of its words on any thread. */
    public Document scan(Path file, PageResultListener listener, Consumer<Candidate> sink) throws IOException {
        return scan(engine, file, listener, sink);
    }

    private Document scan(Ductus reader, Path file, PageResultListener listener, Consumer<Candidate> sink)
            throws IOException {
        Document document = Engine.of(reader).read(file, listener, (page, line) -> {
            List<Word> words = line.placed().words();
            List<WordImage> images = WordImage.cutAll(line.decoded(), model.spec());
            for (int i = 0; i < words.size(); i++) {
                sink.accept(new Candidate(
                        file, page, words.get(i), model.embed(images.get(i).ink())));
            }
        });
        // A PDF's own text has no picture, so its attributes are computed from its spelling.
        document.pages().stream()
                .filter(page -> page.origin() == Page.Origin.EMBEDDED)
                .forEach(page -> page.words()
                        .forEach(word -> sink.accept(new Candidate(
                                file, page.number(), word, model.attributes().of(word.text())))));
        return document;
    }

    @Override
    public void close() {
        engine.close();
        model.close();
    }
}
