package dev.ductus.document.input;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.ductus.document.image.GreyImage;
import java.io.IOException;
import java.util.List;

/**
 * What a file says about how its stored pixels are displayed.
 *
 * @param orientation as in EXIF and TIFF, 1 to 8
 * @param across pixels a unit along a stored row, or 0 where unknown
 * @param down pixels a unit along a stored column
 * @param unitsPerInch 0 where the two give only the pixels' shape
 */
public record DisplayMetadata(int orientation, double across, double down, double unitsPerInch) {
    static final DisplayMetadata PLAIN = new DisplayMetadata(1, 0, 0, 0);

    /**
     * The most unequal pixels that are believed. A fax has pixels twice as tall as wide, and far more than that is a
     * wrong tag.
     */
    private static final double MAX_STRETCH = 4.5;

    /** Reads the tags of a TIFF page or an EXIF block. */
    static DisplayMetadata of(Directory tags) {
        int unit = (int) TiffTags.number(tags, TIFF.TAG_RESOLUTION_UNIT, 2);
        return new DisplayMetadata(
                (int) TiffTags.number(tags, TIFF.TAG_ORIENTATION, 1),
                TiffTags.number(tags, TIFF.TAG_X_RESOLUTION, 0),
                TiffTags.number(tags, TIFF.TAG_Y_RESOLUTION, 0),
                unit == 2 ? 1 : unit == 3 ? 2.54 : 0);
    }

    DisplayMetadata withResolutionOf(DisplayMetadata other) {
        return other.across > 0 && other.down > 0 && (other.unitsPerInch > 0 || other.across != other.down)
                ? new DisplayMetadata(orientation, other.across, other.down, other.unitsPerInch)
                : this;
    }

    /** The page of a stored image. Its size and resolution are the master's, however far its scan is reduced. */
    public PageContent content(ReducedImage stored, InputOptions options, List<String> problems) throws IOException {
        GreyImage image = stored.image();
        double reduction = (double) stored.width() / image.width();
        double width = stored.width();
        double height = stored.height();
        double finest = Math.max(across, down);
        double stretch = finest / Math.min(across, down);
        if (stretch > 1.02 && stretch < MAX_STRETCH) {
            width = Math.rint(width * finest / across);
            height = Math.rint(height * finest / down);
            options.checkSize(width, height);
            image = image.resized((int) Math.ceil(width / reduction), (int) Math.ceil(height / reduction));
        }
        double stated = finest * unitsPerInch;
        double dpi = stated >= 30 && stated <= 10_000 ? stated : 0;
        Scan scan = new Scan(oriented(image, orientation), dpi / reduction, problems);
        boolean turned = orientation >= 5 && orientation <= 8;
        return new PageContent(
                (int) (turned ? height : width),
                (int) (turned ? width : height),
                dpi,
                scan,
                false,
                List.of(),
                List.of());
    }

    /** An image turned and mirrored as an EXIF orientation says. */
    public static GreyImage oriented(GreyImage image, int orientation) {
        return switch (orientation) {
            case 2 -> image.mirrored();
            case 3 -> image.turned(180);
            case 4 -> image.mirrored().turned(180);
            case 5 -> image.mirrored().turned(270);
            case 6 -> image.turned(90);
            case 7 -> image.mirrored().turned(90);
            case 8 -> image.turned(270);
            default -> image;
        };
    }
}
