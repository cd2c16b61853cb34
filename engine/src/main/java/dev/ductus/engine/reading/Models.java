package dev.ductus.engine.reading;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.truth.TextFiles;
import dev.ductus.layout.LineFinder;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.ReadingOrder;
import dev.ductus.layout.Strip;
import dev.ductus.models.Device;
import dev.ductus.models.FinderModel;
import dev.ductus.models.LineModel;
import dev.ductus.models.ModelPackage;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.language.Lexicon;
import dev.ductus.tika.Recogniser;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;

/** The networks, language models and word lists of one engine. */
public class Models implements AutoCloseable {
    private final LanguageChoice languages;
    private final Lexicon lexicon;
    private final Recogniser recogniser;
    private final LineModel lineModel;
    private final FinderModel finder;

    public Models(ModelFiles files, Device device) throws UnreadableException {
        languages = new LanguageChoice(files);
        lexicon = files.lexicon().isEmpty() ? Lexicon.EMPTY : readLexicon(Path.of(files.lexicon()), files.encoding());
        recogniser = Recogniser.load(ModelPackage.named(files.model()), device);
        // The shipped networks take no memory until they run, and the paragraph model never runs them.
        lineModel = recogniser instanceof LineModel own ? own : LineModel.load(ModelPackage.shipped("line"), device);
        finder = FinderModel.load(ModelPackage.shipped("finder"), device);
    }

    /** The one that the settings ask for. */
    public Recogniser recogniser() {
        return recogniser;
    }

    /** The recogniser if it is of that kind, and otherwise the shipped one. */
    public LineModel lineModel() {
        return lineModel;
    }

    public boolean isRightToLeft() {
        return lineModel.rules().geometry().rightToLeft();
    }

    /** Regions and their lines, in the reading order of the recogniser's script. */
    List<List<LineTrace>> arrange(List<LineTrace> pieces) {
        return isRightToLeft() ? ReadingOrder.arrangeFromTheRight(pieces) : ReadingOrder.arrange(pieces);
    }

    Lexicon lexicon() {
        return lexicon;
    }

    Emissions emissions(Strip strip) {
        return lineModel.read(strip.ink());
    }

    LineFinder finder() {
        return new LineFinder(finder);
    }

    LanguageChoice languages() {
        return languages;
    }

    private static Lexicon readLexicon(Path file, Charset encoding) throws UnreadableException {
        Lexicon lexicon = new Lexicon(TextFiles.read(file, encoding));
        if (lexicon.isEmpty()) {
            throw new UnreadableException(file, "the lexicon has no word");
        }
        return lexicon;
    }

    @Override
    public void close() {
        recogniser.close();
        lineModel.close();
        finder.close();
    }
}
