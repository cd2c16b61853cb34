package dev.ductus.collection.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.common.Sha256;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A scan, and where it was last seen.
 *
 * @param id the SHA-256 of its content. Where that is not known, it is a {@linkplain #standIn stand-in}.
 * @param name its file's name
 * @param place what tells it from other inputs whatever its content: its path or address; empty for standard input
 * @param file its absolute path on this machine, or a {@code file:} URI; empty if it has none
 * @param state its file's size and time when the id was taken
 */
public record ScanRef(String id, String name, String place, String file, String state) implements Serializable {

    private static final String STAND_IN = "x";
    private static final Pattern ID = Pattern.compile("x?[0-9a-f]{64}");

    public static final ScanRef NONE = new ScanRef(standIn(""), "", "", "", "");

    public ScanRef {
        if (!ID.matcher(id).matches()) {
            throw new IllegalArgumentException("not a SHA-256 digest: " + id);
        }
        Stream.of(name, place, file, state).forEach(Objects::requireNonNull);
    }

    /** An id for a scan whose bytes are not at hand, from whatever else tells it from all others. */
    public static String standIn(String description) {
        return STAND_IN + Sha256.of(description.getBytes(UTF_8));
    }

    /** A path as a {@link #place} and a {@link #file}. One that is not valid text becomes a URI. */
    public static String placeOf(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        return absolute.toString().contains("\uFFFD") ? absolute.toUri().toString() : absolute.toString();
    }

    public static String stateOf(Path file) throws IOException {
        BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
        return Storage.state(found.size(), found.lastModifiedTime().toMillis());
    }

    /** The SHA-256 of the content; empty if it is not known. */
    public String digest() {
        return id.startsWith(STAND_IN) ? "" : id;
    }

    /** Its file's size in bytes, as text; empty if it is not known. */
    public String size() {
        return state.replaceFirst("@.*", "");
    }

    public Optional<Path> path() {
        try {
            return file.isEmpty()
                    ? Optional.empty()
                    : Optional.of(file.startsWith("file:") ? Path.of(URI.create(file)) : Path.of(file));
        } catch (IllegalArgumentException ofAnotherSystem) {
            return Optional.empty();
        }
    }

    /** The name of the folder that holds its file, which a copy of that folder keeps. */
    public Optional<Path> folderName() {
        return path().map(Path::getParent).map(Path::getFileName);
    }

    /** Whether this scan's file is gone, or is the very file of another reference to it. */
    public boolean hasMovedTo(ScanRef other) {
        return file.isEmpty()
                ? !place.isEmpty()
                : file.equals(other.file) || path().filter(Files::exists).isEmpty();
    }

    /** Whether a file has this scan's content, as far as that is known. */
    public boolean isIn(Path other) throws IOException {
        return digest().isEmpty()
                || (placeOf(other).equals(file) && stateOf(other).equals(state))
                || Sha256.of(Files.newInputStream(other)).equals(id);
    }
}
