package dev.ductus.cli.iiif;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The Image API, versions 1 to 3, as far as it takes to ask for a whole image at a size. */
record ImageService(String id, Node info) {
    static boolean isOne(Node service) {
        return !service.id().isEmpty()
                && (service.type().startsWith("ImageService")
                        || service.all("@context", "profile").toString().matches("(?s).*(/api/image/|/image-api/).*"));
    }

    /** The image's full width; 0 if the service does not say. */
    int width() {
        return info.number("width");
    }

    int height() {
        return info.number("height");
    }

    /** The largest width that the service gives. */
    int maxWidth() {
        double most = width();
        for (Node limits :
                Stream.concat(Stream.of(info), info.all("profile").stream()).toList()) {
            int across = limits.number("maxWidth");
            int down = limits.number("maxHeight") > 0 ? limits.number("maxHeight") : across;
            most = across > 0 ? Math.min(most, across) : most;
            most = down > 0 ? Math.min(most, (double) down * width() / height()) : most;
            most = limits.number("maxArea") > 0
                    ? Math.min(most, Math.sqrt((double) limits.number("maxArea") * width() / height()) - 1)
                    : most;
        }
        return Math.max(1, (int) most);
    }

    /** The addresses to try in turn for a picture that is at least this wide, if the service has one so wide. */
    List<String> addresses(int wanted) {
        int across = Math.min(wanted, maxWidth());
        List<Node> sizes = info.all("sizes").stream()
                .sorted(Comparator.comparingInt(size -> size.number("width")))
                .toList();
        Stream<String> whole = Stream.of(isVersion(3) ? "max" : "full");
        Stream<String> listed = sizes.stream()
                .filter(size -> size.number("width") >= across)
                .limit(1)
                .map(this::size);
        Stream<String> asked = scales() ? (across < width() ? Stream.of(across + ",") : Stream.empty()) : listed;
        return Stream.concat(asked, whole)
                .map(size -> id + "/full/" + size + "/0/" + (isVersion(1) ? "native" : "default") + ".jpg")
                .toList();
    }

    /** A server of level 0 has files of the listed sizes alone, under their canonical names. */
    private String size(Node listed) {
        return listed.number("width") + "," + (isVersion(3) ? Integer.toString(listed.number("height")) : "");
    }

    private boolean scales() {
        return info.all("profile", "extraFeatures").toString().matches("(?s).*(level[12]|sizeByW\").*");
    }

    private boolean isVersion(int version) {
        return info.all("@context").toString().matches("(?s).*(/api/image/|/image-api/)" + version + ".*");
    }
}
