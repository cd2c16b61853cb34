package dev.ductus.repositories.iiif;

import dev.ductus.document.UnreadableException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The Image API, versions 1 to 3, as far as it takes to ask for a whole image at a size. */
record ImageService(String id, Node info) {
    /** The side of the tiles that a service is asked for if it names none. */
    private static final int OWN_TILE = 2048;

    private static final int MAX_TILES = 4096;

    /** A part of the image, and where it lies in the whole at the tiles' scale. */
    record Tile(String address, int left, int top, int width) {}

    /** The tiles that cover the image at a scale. */
    record Tiling(int width, int height, List<Tile> tiles) {}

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

    /** The id that the service gives itself, if it offers a login and is not the one that was asked for. */
    Optional<String> lowerTier() {
        boolean login = info.all("service").toString().matches("(?s).*(/api/auth/|Auth[A-Za-z]+Service).*");
        return Optional.of(info.id())
                .filter(own -> login && !own.isEmpty() && !withoutScheme(own).equals(withoutScheme(id)));
    }

    /** The addresses at which the whole image should be at least this wide, to be tried in turn. */
    List<String> whole(int wanted) {
        Stream<String> smaller = scales()
                ? Stream.of(wanted + ",").filter(any -> wanted < width() && wanted <= maxWidth())
                : sizes().stream()
                        .filter(size -> size.number("width") >= wanted)
                        .limit(1)
                        .flatMap(this::names);
        return Stream.concat(smaller, Stream.of(fullSize()).filter(any -> maxWidth() >= wanted))
                .map(size -> address("full", size))
                .toList();
    }

    /** The addresses of the largest whole images that the service offers, the largest first. */
    List<String> largest() {
        Stream<String> limited = scales() ? Stream.of(maxWidth() + ",") : Stream.empty();
        Stream<String> listed =
                sizes().stream().skip(Math.max(0, sizes().size() - 1)).flatMap(this::names);
        return Stream.of(limited, listed, Stream.of(fullSize()))
                .flatMap(sizes -> sizes)
                .map(size -> address("full", size))
                .toList();
    }

    boolean cutsTiles() {
        return scales() || info.first("tiles").number("width") + info.number("tile_width") > 0;
    }

    /** The coarsest tiles that make an image of at least this width. */
    Tiling tiling(int wanted) throws UnreadableException {
        Node listed = info.first("tiles");
        int across = listed.exists() ? listed.number("width") : info.number("tile_width");
        int down = Math.max(listed.number("height"), info.number("tile_height"));
        if (across == 0) {
            int side = Math.min(OWN_TILE, largestSide());
            return tiling(side, side, Math.max(1, width() / wanted));
        }
        int factor = Stream.concat(listed.all("scaleFactors").stream(), info.all("scale_factors").stream())
                .mapToInt(Node::number)
                .filter(one -> one > 0 && width() / one >= wanted)
                .max()
                .orElse(1);
        return tiling(across, down == 0 ? across : down, factor);
    }

    /** The addresses have the canonical form, which is all that a server of level 0 answers. */
    private Tiling tiling(int across, int down, int factor) throws UnreadableException {
        if ((long) divided(width(), across) * divided(height(), down) / factor / factor > MAX_TILES) {
            throw new UnreadableException(id, "its image is above the limit of " + MAX_TILES + " tiles");
        }
        List<Tile> tiles = new ArrayList<>();
        for (long y = 0; y < height(); y += (long) down * factor) {
            for (long x = 0; x < width(); x += (long) across * factor) {
                long wide = Math.min((long) across * factor, width() - x);
                long high = Math.min((long) down * factor, height() - y);
                String region = wide == width() && high == height() ? "full" : x + "," + y + "," + wide + "," + high;
                String size =
                        divided(wide, factor) + "," + (isVersion(3) ? Integer.toString(divided(high, factor)) : "");
                tiles.add(
                        new Tile(address(region, size), (int) (x / factor), (int) (y / factor), divided(wide, factor)));
            }
        }
        return new Tiling(divided(width(), factor), divided(height(), factor), tiles);
    }

    /** The largest width at which the service gives the whole image. */
    private int maxWidth() {
        double ratio = (double) width() / height();
        return (int) Math.max(
                1,
                Math.min(
                        Math.min(width(), limit("maxWidth")),
                        Math.min(maxHeight() * ratio, Math.sqrt(limit("maxArea") * ratio) - 1)));
    }

    /** The side of the largest square that the service gives. */
    private int largestSide() {
        return (int) Math.max(1, Math.min(Math.min(limit("maxWidth"), maxHeight()), Math.sqrt(limit("maxArea"))));
    }

    private double maxHeight() {
        return Double.isFinite(limit("maxHeight")) ? limit("maxHeight") : limit("maxWidth");
    }

    private double limit(String key) {
        return Stream.concat(Stream.of(info), info.all("profile").stream())
                .mapToDouble(limits -> limits.number(key))
                .filter(limit -> limit > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private List<Node> sizes() {
        return info.all("sizes").stream()
                .sorted(Comparator.comparingInt(size -> size.number("width")))
                .toList();
    }

    /** Version 2.1 promises a listed size as "w,h", while static servers of version 2 mostly have it as "w,". */
    private Stream<String> names(Node size) {
        String both = size.number("width") + "," + size.number("height");
        return isVersion(3) ? Stream.of(both) : Stream.of(size.number("width") + ",", both);
    }

    private String fullSize() {
        return isVersion(3) ? "max" : "full";
    }

    private String address(String region, String size) {
        return id + "/" + region + "/" + size + "/0/" + (isVersion(1) ? "native" : "default") + ".jpg";
    }

    private boolean scales() {
        return info.all("profile", "extraFeatures").toString().matches("(?s).*(level[12]|sizeByW\").*");
    }

    private boolean isVersion(int version) {
        return info.all("@context").toString().matches("(?s).*(/api/image/|/image-api/)" + version + ".*");
    }

    private static int divided(long length, int factor) {
        return (int) ((length + factor - 1) / factor);
    }

    private static String withoutScheme(String address) {
        return address.replaceAll("^https?:|/$", "");
    }
}
