package dev.ductus.repositories.iiif;

import dev.ductus.document.Box;
import dev.ductus.document.common.Sha256;
import dev.ductus.repositories.web.Fetcher;
import dev.ductus.repositories.web.ImageLoader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A page of a manifest, numbered from 1. */
public final class Canvas {
    private final int number;
    final Node node;

    /**
     * An image on the canvas.
     *
     * @param service its image service, which need not exist
     * @param statedWidth the image's width as the manifest gives it, or 0
     * @param crop the part of the image that is shown
     */
    record Painting(String address, Node service, int statedWidth, Crop crop, Box place) {}

    Canvas(int number, Node node) {
        this.number = number;
        this.node = node;
    }

    public int number() {
        return number;
    }

    public String id() {
        return node.id();
    }

    /** A text that tells the canvas's pictures and frame from all others, whatever its id and its place in the manifest. */
    public String content(ImageLoader loader) throws IOException {
        StringBuilder content = new StringBuilder(frame().toString());
        for (Painting painting : paintings()) {
            Optional<Path> file = localFile(loader, painting);
            content.append(painting.place())
                    .append(painting.crop().equals(Crop.NONE) ? "" : painting.crop())
                    .append(
                            file.isPresent()
                                    ? Sha256.of(Files.newInputStream(file.get()))
                                    : Fetcher.withoutCredentials(painting.address()
                                            + painting.service().id()));
        }
        return content.toString();
    }

    /** The canvas's one picture, if that is a file of this machine. */
    public Optional<Path> file(ImageLoader loader) throws IOException {
        List<Painting> paintings = paintings();
        return paintings.size() == 1 && paintings.get(0).crop().equals(Crop.NONE)
                ? localFile(loader, paintings.get(0))
                : Optional.empty();
    }

    String imageUrl() {
        try {
            return paintings().stream()
                    .findFirst()
                    .map(Painting::address)
                    .filter(Fetcher::isHttp)
                    .map(Fetcher::withoutCredentials)
                    .orElse("");
        } catch (IOException none) {
            return "";
        }
    }

    private static Optional<Path> localFile(ImageLoader loader, Painting painting) throws IOException {
        return painting.address().isEmpty()
                ? Optional.empty()
                : loader.localFile(painting.address()).filter(Files::isRegularFile);
    }

    /** How the releases before 0.3 knew the canvas. */
    public String state() {
        return node.id() + frame() + node.all("images", "items");
    }

    Box frame() {
        return new Box(0, 0, node.number("width"), node.number("height"));
    }

    List<Painting> paintings() throws IOException {
        if (frame().width() == 0 || frame().height() == 0 || node.id().isEmpty()) {
            throw new IOException("it lacks an id, a width or a height");
        }
        List<Painting> paintings = new ArrayList<>();
        for (Node annotation : Stream.concat(
                        node.all("images").stream(),
                        node.all("items").stream().flatMap(page -> page.all("items").stream()))
                .toList()) {
            Node image = annotation.first("resource", "body");
            // A viewer shows the first of a choice.
            image = image.type().equals("Choice") ? image.first("default", "items", "item") : image;
            Crop crop = Crop.of(image);
            if (!image.first("selector").first("rotation").text().matches("0?")) {
                throw new IOException("it turns an image by a selector, which is not supported");
            } else if (image.type().equals("SpecificResource")
                    && image.first("source", "full").exists()) {
                image = image.first("source", "full");
            }
            if (Set.of("Image", "SpecificResource", "").contains(image.type()) && image.exists()) {
                paintings.add(new Painting(
                        image.id().replaceFirst("#xywh=.*", ""),
                        image.all("service").stream()
                                .filter(ImageService::isOne)
                                .findFirst()
                                .orElse(image.first()),
                        image.number("width"),
                        crop,
                        Crop.of(annotation.first("on", "target")).of(frame().width(), frame().height())));
            }
        }
        return paintings;
    }
}
