package dev.ductus.document.pdf;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDStream;

/** A font in which every character of every script has the same empty glyph, half an em wide. */
final class GlyphlessFont {
    /** In ems. */
    static final double ADVANCE = 0.5;

    private static final String NAME = "DuctusGlyphless";
    private static final int EM = 1000;
    private static final int WIDTH = (int) (ADVANCE * EM);
    private static final int ASCENT = 800;
    private static final int DESCENT = -200;
    private static final int MAX_CODE = 0xFFFF;
    /** A CMap allows this many entries in one block. */
    private static final int BLOCK = 100;

    private final COSDictionary font = new COSDictionary();
    /** The two-byte code of each character in use, from 1. */
    private final Map<Integer, Integer> codes = new LinkedHashMap<>();

    /** The font's dictionary, which is empty until {@link #embedIn}. */
    COSDictionary dictionary() {
        return font;
    }

    COSString encode(String text) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * text.codePointCount(0, text.length()));
        // PDF/A allows no code to stand for a control character, a byte-order mark or a non-character.
        text.codePoints()
                .map(c -> c < ' ' || c == 0xFEFF || c == 0xFFFE || Character.getType(c) == Character.SURROGATE
                        ? 0xFFFD
                        : c)
                .forEach(c -> bytes.putChar((char) codes.computeIfAbsent(c, any -> Math.min(MAX_CODE, codes.size() + 1))
                        .intValue()));
        return new COSString(bytes.array(), true);
    }

    /** Writes the font for the characters that have been encoded. */
    void embedIn(PDDocument pdf) throws IOException {
        byte[] program = trueType();
        PDStream file = stream(pdf, program);
        file.getCOSObject().setInt(COSName.LENGTH1, program.length);
        COSDictionary descriptor = new COSDictionary();
        descriptor.setItem(COSName.TYPE, COSName.FONT_DESC);
        descriptor.setName(COSName.FONT_NAME, NAME);
        descriptor.setInt(COSName.FLAGS, 5);
        descriptor.setItem(COSName.FONT_BBOX, COSArray.ofCOSIntegers(List.of(0, DESCENT, WIDTH, ASCENT)));
        descriptor.setInt(COSName.ITALIC_ANGLE, 0);
        descriptor.setInt(COSName.ASCENT, ASCENT);
        descriptor.setInt(COSName.DESCENT, DESCENT);
        descriptor.setInt(COSName.CAP_HEIGHT, ASCENT);
        descriptor.setInt(COSName.STEM_V, 80);
        descriptor.setItem(COSName.FONT_FILE2, file);

        COSDictionary system = new COSDictionary();
        system.setString(COSName.REGISTRY, "Adobe");
        system.setString(COSName.ORDERING, "Identity");
        system.setInt(COSName.SUPPLEMENT, 0);
        byte[] glyphs = new byte[2 * (codes.size() + 1)];
        IntStream.rangeClosed(1, codes.size()).forEach(code -> glyphs[2 * code + 1] = 1);
        COSDictionary descendant = new COSDictionary();
        descendant.setItem(COSName.TYPE, COSName.FONT);
        descendant.setItem(COSName.SUBTYPE, COSName.CID_FONT_TYPE2);
        descendant.setName(COSName.BASE_FONT, NAME);
        descendant.setItem(COSName.CIDSYSTEMINFO, system);
        descendant.setItem(COSName.FONT_DESC, descriptor);
        descendant.setInt(COSName.DW, WIDTH);
        descendant.setItem(COSName.CID_TO_GID_MAP, stream(pdf, glyphs));

        font.setItem(COSName.TYPE, COSName.FONT);
        font.setItem(COSName.SUBTYPE, COSName.TYPE0);
        font.setName(COSName.BASE_FONT, NAME);
        font.setItem(COSName.ENCODING, COSName.IDENTITY_H);
        font.setItem(COSName.DESCENDANT_FONTS, new COSArray(List.of(descendant)));
        font.setItem(COSName.TO_UNICODE, stream(pdf, toUnicode().getBytes(StandardCharsets.US_ASCII)));
    }

    private static PDStream stream(PDDocument pdf, byte[] bytes) throws IOException {
        return new PDStream(pdf, new ByteArrayInputStream(bytes), COSName.FLATE_DECODE);
    }

    private String toUnicode() {
        HexFormat hex = HexFormat.of().withUpperCase();
        List<String> entries = codes.entrySet().stream()
                .map(code -> "<" + hex.toHexDigits((char) code.getValue().intValue()) + "> <"
                        + hex.formatHex(Character.toString(code.getKey()).getBytes(StandardCharsets.UTF_16BE)) + ">\n")
                .toList();
        StringBuilder blocks = new StringBuilder();
        for (int from = 0; from < entries.size(); from += BLOCK) {
            List<String> block = entries.subList(from, Math.min(entries.size(), from + BLOCK));
            blocks.append(block.size())
                    .append(" beginbfchar\n")
                    .append(String.join("", block))
                    .append("endbfchar\n");
        }
        return """
                /CIDInit /ProcSet findresource begin 12 dict begin begincmap
                /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
                /CMapName /Adobe-Identity-UCS def /CMapType 2 def
                1 begincodespacerange <0000> <FFFF> endcodespacerange
                %sendcmap CMapName currentdict /CMap defineresource pop end end
                """.formatted(blocks);
    }

    /** The font's program. Its glyph has two lone points, which draw nothing but give viewers a box to select. */
    private static byte[] trueType() {
        byte[] glyph = shorts(2, 0, DESCENT, WIDTH, ASCENT, 0, 1, 0, 0x0101, 0, WIDTH, DESCENT, ASCENT - DESCENT, 0);
        SortedMap<String, byte[]> tables = new TreeMap<>(Map.of(
                "cmap", shorts(0, 1, 1, 0, 0, 12, 6, 10, 0, 0, 0),
                "glyf", glyph,
                "head",
                        shorts(
                                1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 3, EM, 0, 0, 0, 0, 0, 0, 0, 0, 0, DESCENT, WIDTH,
                                ASCENT, 0, 8, 2, 0, 0),
                "hhea", shorts(1, 0, ASCENT, DESCENT, 0, WIDTH, 0, 0, WIDTH, 1, 0, 0, 0, 0, 0, 0, 0, 2),
                "hmtx", shorts(WIDTH, 0, WIDTH, 0),
                "loca", shorts(0, 0, glyph.length / 2),
                "maxp", shorts(1, 0, 2, 2, 2, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0),
                "name", shorts(0, 0, 6),
                "post", shorts(3, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0)));
        ByteBuffer file = ByteBuffer.allocate(1024).put(shorts(1, 0, tables.size(), 128, 3, 16 * tables.size() - 128));
        int offset = file.position() + 16 * tables.size();
        for (Map.Entry<String, byte[]> table : tables.entrySet()) {
            byte[] padded = Arrays.copyOf(table.getValue(), (table.getValue().length + 3) / 4 * 4);
            int checksum = IntStream.range(0, padded.length / 4)
                    .map(i -> ByteBuffer.wrap(padded).getInt(4 * i))
                    .sum();
            file.put(table.getKey().getBytes(StandardCharsets.US_ASCII))
                    .putInt(checksum)
                    .putInt(offset)
                    .putInt(table.getValue().length);
            file.put(offset, padded);
            offset += padded.length;
        }
        return Arrays.copyOf(file.array(), offset);
    }

    private static byte[] shorts(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * values.length);
        IntStream.of(values).forEach(value -> bytes.putShort((short) value));
        return bytes.array();
    }
}
