package dev.ductus.document.input;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The kinds of image that no maintained Java library decodes. Each is named to the user with a command that converts it. */
@SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
enum UndecodableKind {
    AVIF("AVIF", "avifdec IN OUT.png", ".{4}ftyp(.{4}){0,6}?avi[fs]", "avif"),
    HEIF("HEIC", "heif-convert IN OUT.png", ".{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)", "heic", "heif", "hif"),
    JPEG_XL("JPEG XL", "djxl IN OUT.png", "\\xFF\\x0A|\\x00\\x00\\x00\\x0CJXL ", "jxl"),
    JPEG_XR("JPEG XR", "JxrDecApp -i IN -o OUT.tif", "II\\xBC", "jxr", "wdp", "hdp"),
    DJVU("DjVu", "ddjvu -format=tiff IN OUT.tif", "AT&TFORM", "djvu", "djv"),
    CAMERA_RAW(
            "a camera's raw file",
            "darktable-cli IN OUT.tif",
            ".{4}ftypcrx |FUJIFILMCCD|IIRO|IIRS|MMOR|IIU\\x00",
            "cr2",
            "cr3",
            "crw",
            "nef",
            "arw",
            "raf",
            "orf",
            "rw2",
            "dng",
            "pef",
            "iiq",
            "3fr"),
    MAP("MrSID or ECW", "gdal_translate IN OUT.tif", "msid", "sid", "ecw"),
    POSTSCRIPT("PostScript", "ps2pdf IN OUT.pdf", "%!PS-Adobe|\\xC5\\xD0\\xD3\\xC6", "ps", "eps"),
    XPS("XPS", "xpstopdf IN OUT.pdf", "(?!)", "xps", "oxps"),
    OTHER(
            "this kind of image",
            "magick IN OUT.tif",
            "8BPS|gimp xcf|qoif|v/1\\x01|\\x59\\xA6\\x6A\\x95|SDPX|XPDS|SIMPLE  =|\\x01\\xDA[\\x00\\x01][\\x01\\x02]|\\xB1\\x68\\xDE\\x3A"
                    + "|\\x0A[\\x00-\\x05]\\x01[\\x01\\x02\\x04\\x08]|.{128}DICM|\\x8AMNG",
            "psd",
            "psb",
            "xcf",
            "qoi",
            "exr",
            "pcx",
            "dcx",
            "tga",
            "ras",
            "sgi",
            "dpx",
            "dcm",
            "pict",
            "pct",
            "pcd",
            "cals",
            "jbg",
            "xpm",
            "xbm");

    private final String form;
    private final String command;
    private final Pattern signature;
    private final Set<String> endings;

    UndecodableKind(String form, String command, String signature, String... endings) {
        this.form = form;
        this.command = command;
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
        this.endings = Set.of(endings);
    }

    /** The kind that a file's first bytes show, taken as ISO 8859-1. */
    static Optional<UndecodableKind> ofContent(String head) {
        return Arrays.stream(values())
                .filter(kind -> kind.signature.matcher(head).lookingAt())
                .findFirst();
    }

    static Optional<UndecodableKind> ofName(String name) {
        String ending =
                name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
        return Arrays.stream(values())
                .filter(kind -> kind.endings.contains(ending))
                .findFirst();
    }

    IOException refusal() {
        return new UndecodableException(form, command);
    }
}
