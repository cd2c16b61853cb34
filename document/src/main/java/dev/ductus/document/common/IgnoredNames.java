package dev.ductus.document.common;

import java.util.Locale;
import java.util.Set;

/** The files and folders that a search for scans passes over. */
public final class IgnoredNames {
    /** The folders in which storage devices and desktops keep thumbnails, snapshots and deleted files. */
    private static final Set<String> SYSTEM_FOLDERS = Set.of(
            "@eadir",
            "@__thumb",
            "@recycle",
            "@recently-snapshot",
            "#recycle",
            "#snapshot",
            "~snapshot",
            "$recycle.bin",
            "system volume information",
            "__macosx");

    /** The folder of the pictures that the index page of a batch shows. */
    public static final String INDEX_PICTURES = "ductus-pictures";

    /** The folder of the corrections in a folder of results. */
    public static final String CORRECTIONS = "ductus-corrections";

    private IgnoredNames() {}

    /** Hidden files include the "._" files that macOS leaves beside scans, which have their endings but are not images. */
    public static boolean contains(String name) {
        return name.startsWith(".")
                || name.equals(INDEX_PICTURES)
                || name.equals(CORRECTIONS)
                || SYSTEM_FOLDERS.contains(name.toLowerCase(Locale.ROOT));
    }
}
