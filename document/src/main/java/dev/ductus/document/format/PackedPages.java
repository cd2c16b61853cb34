package dev.ductus.document.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import dev.ductus.document.Page;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * An immutable list that holds the later pages of a long file as compressed JSON, a few kilobytes each, and unpacks one
 * whenever it is asked for. As objects, a thousand pages would take tens of megabytes. Internal to Ductus.
 */
public final class PackedPages extends AbstractList<Page> {
    private static final int UNPACKED_PAGES = 50;

    private final List<Supplier<Page>> pages;

    private PackedPages(List<Supplier<Page>> pages) {
        this.pages = pages;
    }

    /** Collects the pages of one file. */
    public static final class Builder {
        private final List<Supplier<Page>> pages = new ArrayList<>();

        public void add(Page page) {
            pages.add(pages.size() < UNPACKED_PAGES ? () -> page : packed(page));
        }

        public PackedPages build() {
            return new PackedPages(List.copyOf(pages));
        }
    }

    @Override
    public Page get(int index) {
        return pages.get(index).get();
    }

    @Override
    public int size() {
        return pages.size();
    }

    @Override
    public PackedPages subList(int from, int to) {
        return new PackedPages(pages.subList(from, to));
    }

    /** JSON has whole pixels, so a page that would not come back the same stays as it is. */
    private static Supplier<Page> packed(Page page) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(bytes)) {
            out.write(JsonResults.page(page).toString().getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byte[] packed = bytes.toByteArray();
        return unpacked(packed).equals(page) ? () -> unpacked(packed) : () -> page;
    }

    private static Page unpacked(byte[] packed) {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            return JsonResults.page(JsonParser.parseString(new String(in.readAllBytes(), UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
