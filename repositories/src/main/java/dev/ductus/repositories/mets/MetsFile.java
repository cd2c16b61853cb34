package dev.ductus.repositories.mets;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.input.Description;
import dev.ductus.document.input.FileKind;
import dev.ductus.document.truth.TruthXml;
import dev.ductus.repositories.web.Fetcher;
import dev.ductus.repositories.web.ImageLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** A METS file: the images of its pages, and the same file with a text for each. */
public final class MetsFile {
    private static final String METS = "http://www.loc.gov/METS/";
    private static final String XLINK = "http://www.w3.org/1999/xlink";

    /** The usual names of image groups, those with the most pixels first. */
    private static final List<String> PREFERRED =
            List.of("OCR-D-IMG", "MASTER", "ORIGINAL", "MAX", "LOCAL", "PRESENTATION", "IIIF", "DEFAULT");

    private static final Pattern TOO_SMALL = Pattern.compile("(?i).*(thumb|teaser).*|min");

    private final Path file;
    private final SplicedXml xml;

    /**
     * A page with an image.
     *
     * @param number its place among the file's pages, from 1
     * @param pointer its {@code fptr} to the image
     * @param textId the ID that its text has or gets
     * @param text the address of the text that it has; empty for none
     */
    public record PageImage(
            int number, String address, boolean isService, Element pointer, String textId, String text) {}

    /** A text that is to be listed, with its path from the METS file or its URL. */
    public record Text(PageImage page, String address) {}

    public MetsFile(Path file, byte[] bytes, Charset legacy) throws UnreadableException {
        this.file = file;
        xml = new SplicedXml(file, bytes, legacy);
        if (all(xml.root(), "fileGrp").isEmpty()) {
            throw new UnreadableException(file, "it is not METS, or has no file group");
        }
    }

    /** The names of the groups of images, in the order in which they are preferred. */
    public List<String> imageGroups() throws UnreadableException {
        List<String> groups = all(xml.root(), "fileGrp").stream()
                .filter(group -> TruthXml.children(group, "file").stream().anyMatch(this::isImage))
                .sorted(Comparator.<Element, Boolean>comparing(
                                group -> TOO_SMALL.matcher(name(group)).matches())
                        .thenComparingInt(MetsFile::rank))
                .map(MetsFile::name)
                .toList();
        if (groups.isEmpty()) {
            throw new UnreadableException(file, "no file group has images; name one with --input-group");
        }
        return groups;
    }

    private static int rank(Element group) {
        boolean services = TruthXml.children(group, "file").stream().anyMatch(MetsFile::isService);
        return Math.floorMod(
                PREFERRED.indexOf(services ? "IIIF" : name(group).toUpperCase(Locale.ROOT)), PREFERRED.size() + 1);
    }

    /** Whether any of a group's images is at a URL or on this machine. */
    public boolean isAtHand(String group) {
        return files(group).values().stream().map(this::address).anyMatch(this::exists);
    }

    /** The pages that have an image in one group, with any text that they have in the other. {@code problems} hears of images on no page. */
    public List<PageImage> pages(String imageGroup, String textGroup, Consumer<String> problems)
            throws UnreadableException {
        Map<String, Element> images = files(imageGroup);
        if (images.isEmpty()) {
            throw new UnreadableException(
                    file,
                    "it has no file in a group " + imageGroup + "; its groups are "
                            + all(xml.root(), "fileGrp").stream()
                                    .map(MetsFile::name)
                                    .collect(Collectors.joining(", ")));
        }
        Map<String, Element> texts = files(textGroup);
        Set<String> ids = TruthXml.descendants(xml.root(), "*").stream()
                .map(element -> element.getAttribute("ID"))
                .collect(Collectors.toCollection(HashSet::new));
        Set<String> placed = new HashSet<>();
        List<PageImage> pages = new ArrayList<>();
        for (Element pointer : pointers()) {
            for (String id : targets(pointer).filter(images::containsKey).toList()) {
                if (!placed.add(id)) {
                    continue;
                }
                String image = address(Objects.requireNonNull(images.get(id)));
                boolean service = isService(Objects.requireNonNull(images.get(id)));
                Optional<String> text = TruthXml.children((Element) pointer.getParentNode(), "fptr").stream()
                        .flatMap(MetsFile::targets)
                        .filter(texts::containsKey)
                        .findFirst();
                if (text.isPresent()) {
                    pages.add(new PageImage(
                            placed.size(),
                            image,
                            service,
                            pointer,
                            text.get(),
                            address(Objects.requireNonNull(texts.get(text.get())))));
                    continue;
                }
                String wanted = String.format(Locale.ROOT, "%s_%04d", textGroup, placed.size());
                String free = Stream.iterate(1, n -> n + 1)
                        .map(n -> n == 1 ? wanted : wanted + "_" + n)
                        .filter(ids::add)
                        .findFirst()
                        .orElseThrow();
                pages.add(new PageImage(placed.size(), image, service, pointer, free, ""));
            }
        }
        images.keySet().stream()
                .filter(id -> !placed.contains(id))
                .forEach(id ->
                        problems.accept(file + ": the image " + id + " is on no page of a structMap, and is not read"));
        return pages;
    }

    /** What the file's MODS or Dublin Core says of the whole. */
    public Description description() {
        return new Description(
                metadata("title"), metadata("shelfLocator"), metadata("dateCreated", "dateIssued", "date"), "", "");
    }

    /** What the file says of one page. */
    public static Description description(PageImage page) {
        String label = ((Element) page.pointer.getParentNode())
                .getAttribute("ORDERLABEL")
                .replaceFirst("^\\s*-\\s*$", "");
        return new Description(
                "", "", "", label, Fetcher.isHttp(page.address) ? Fetcher.withoutCredentials(page.address) : "");
    }

    private String metadata(String... names) {
        return all(xml.root(), "dmdSec").stream()
                .flatMap(section -> Stream.of(names).flatMap(name -> TruthXml.descendants(section, name).stream()))
                .map(element -> element.getTextContent().strip().replaceAll("\\s+", " "))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** The file's bytes with the texts added to a group and to their pages. An instance can do this once. */
    public byte[] with(String textGroup, String mediaType, List<Text> texts) {
        List<Element> groups = all(xml.root(), "fileGrp");
        Optional<Element> existing =
                groups.stream().filter(group -> name(group).equals(textGroup)).findFirst();
        Element parent = existing.orElse((Element) groups.get(0).getParentNode());
        List<String> files =
                texts.stream().flatMap(text -> entry(text, mediaType, parent)).toList();
        xml.append(
                parent,
                existing.isPresent()
                        ? files
                        : Stream.of(
                                        Stream.of("<" + tag(parent, "fileGrp") + " USE=" + SplicedXml.quoted(textGroup)
                                                + ">"),
                                        files.stream().map(line -> "  " + line),
                                        Stream.of("</" + tag(parent, "fileGrp") + ">"))
                                .flatMap(lines -> lines)
                                .toList());
        for (Text text : texts) {
            Element page = (Element) text.page.pointer.getParentNode();
            List<Element> pointers = TruthXml.children(page, "fptr");
            xml.insertAfter(
                    pointers.get(pointers.size() - 1),
                    List.of("<" + tag(page, "fptr") + " FILEID=" + SplicedXml.quoted(text.page.textId) + "/>"));
        }
        return xml.bytes();
    }

    private static Stream<String> entry(Text text, String mediaType, Element parent) {
        String declaration =
                XLINK.equals(parent.lookupNamespaceURI("xlink")) ? "" : " xmlns:xlink=" + SplicedXml.quoted(XLINK);
        String type = Fetcher.isHttp(text.address) ? "LOCTYPE=\"URL\"" : "LOCTYPE=\"OTHER\" OTHERLOCTYPE=\"FILE\"";
        return Stream.of(
                "<" + tag(parent, "file") + " ID=" + SplicedXml.quoted(text.page.textId) + " MIMETYPE="
                        + SplicedXml.quoted(mediaType) + ">",
                "  <" + tag(parent, "FLocat") + declaration + " " + type + " xlink:href="
                        + SplicedXml.quoted(text.address) + "/>",
                "</" + tag(parent, "file") + ">");
    }

    /** The file pointers, those of the physical map first and those of a div before its parent's, since a page is the innermost. */
    private List<Element> pointers() {
        return all(xml.root(), "structMap").stream()
                .sorted(Comparator.comparing(map -> !map.getAttribute("TYPE").equalsIgnoreCase("physical")))
                .flatMap(map -> all(map, "fptr").stream()
                        .sorted(Comparator.comparing(
                                pointer -> !TruthXml.children((Element) pointer.getParentNode(), "div")
                                        .isEmpty())))
                .toList();
    }

    private static Stream<String> targets(Element pointer) {
        return Stream.concat(Stream.of(pointer), all(pointer, "area").stream())
                .map(element -> element.getAttribute("FILEID"));
    }

    private Map<String, Element> files(String group) {
        Map<String, Element> files = new LinkedHashMap<>();
        all(xml.root(), "fileGrp").stream()
                .filter(one -> name(one).equals(group))
                .flatMap(one -> all(one, "file").stream())
                .forEach(one -> files.put(one.getAttribute("ID"), one));
        return files;
    }

    private boolean exists(String address) {
        try {
            return ImageLoader.localFile(file.toAbsolutePath().toUri(), address)
                    .map(Files::isRegularFile)
                    .orElse(true);
        } catch (UnreadableException e) {
            return false;
        }
    }

    /** Kitodo gives the address of a IIIF image service this type. */
    private static boolean isService(Element file) {
        return file.getAttribute("MIMETYPE").equals("application/vnd.kitodo.iiif");
    }

    /** A file may have several places, of which a local one is the quickest, if it is there. */
    private String address(Element file) {
        return TruthXml.children(file, "FLocat").stream()
                .map(place -> place.getAttributeNS(XLINK, "href"))
                .min(Comparator.<String, Boolean>comparing(address -> !exists(address))
                        .thenComparing(Fetcher::isHttp))
                .orElse("");
    }

    private boolean isImage(Element file) {
        return isService(file)
                || file.getAttribute("MIMETYPE").startsWith("image/")
                || (file.getAttribute("MIMETYPE").isEmpty() && FileKind.isNameOfScan(address(file)));
    }

    private static String name(Element group) {
        return group.getAttribute(group.hasAttribute("USE") ? "USE" : "ID");
    }

    /** An element's name with the prefix that its parent has. */
    private static String tag(Element parent, String name) {
        return parent.getPrefix() == null ? name : parent.getPrefix() + ":" + name;
    }

    private static List<Element> all(Element parent, String name) {
        return TruthXml.descendants(parent, name).stream()
                .filter(element -> METS.equals(element.getNamespaceURI()))
                .toList();
    }
}
