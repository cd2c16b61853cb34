package dev.ductus.document.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import dev.ductus.document.Page;
import dev.ductus.document.common.LazyList;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * Collects the pages of one file. The later pages of a long file are held as compressed JSON, a few kilobytes each, and
 * are unpacked on each access. As objects, a thousand pages would take tens of megabytes. Not public API.
 */
public final class PackedPages {
    private static final int UNPACKED_PAGES = 50;

    private final List<Supplier<Page>> pages = new ArrayList<>();

    public void add(Page page) {
        pages.add(pages.size() < UNPACKED_PAGES ? () -> page : packed(page));
    }

    public List<Page> toList() {
        return new LazyList<>(pages);
    }

    /**
     * Compresses a page. JSON has whole pixels only, so a page that would not come back the same stays uncompressed.
     */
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
