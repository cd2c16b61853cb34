package dev.ductus.document.pdf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.jspecify.annotations.Nullable;

/** Enters new text in a tagged PDF's structure tree, so that screen readers find it and the PDF stays conformant. */
final class StructureTree {
    /** The elements that can hold paragraphs. */
    private static final Set<String> GROUPS = Set.of("Document", "Part", "Art", "Sect", "Div");

    private static final int MAX_DEPTH = 100;

    private final COSDictionary root;

    private StructureTree(COSDictionary root) {
        this.root = root;
    }

    /**
     * Adds paragraphs after a page's other elements.
     *
     * @param language of the paragraphs; empty where it is unknown
     * @return the marked-content identifier of the first, which the others follow; empty if the PDF is not tagged
     */
    static OptionalInt addParagraphs(PDDocument pdf, PDPage page, int count, String language) {
        COSDictionary root = pdf.getDocumentCatalog().getCOSObject().getCOSDictionary(COSName.STRUCT_TREE_ROOT);
        return root == null
                ? OptionalInt.empty()
                : OptionalInt.of(new StructureTree(root).add(pdf, page, count, language));
    }

    private int add(PDDocument pdf, PDPage page, int count, String language) {
        COSArray elements = elementsOf(page);
        int first = elements.size();
        COSDictionary previous = lastElementUpTo(pdf, page);
        COSDictionary parent = previous == null ? topElement() : previous.getCOSDictionary(COSName.P);
        for (int depth = 0; depth < MAX_DEPTH && parent != null && !holdsParagraphs(parent); depth++) {
            previous = parent;
            parent = parent.getCOSDictionary(COSName.P);
        }
        parent = parent == null ? root : parent;
        COSArray kids = kidsOf(parent);
        int place = previous == null ? 0 : kids.indexOfObject(previous) + 1;
        for (int i = 0; i < count; i++) {
            COSDictionary paragraph = new COSDictionary();
            paragraph.setItem(COSName.TYPE, COSName.STRUCT_ELEM);
            paragraph.setItem(COSName.S, COSName.P);
            paragraph.setItem(COSName.P, parent);
            paragraph.setItem(COSName.PG, page);
            paragraph.setInt(COSName.K, first + i);
            if (!language.isEmpty()) {
                paragraph.setString(COSName.LANG, language);
            }
            kids.add(place + i, paragraph);
            elements.add(paragraph);
        }
        return first;
    }

    private boolean holdsParagraphs(COSDictionary element) {
        return element.equals(root) || GROUPS.contains(element.getNameAsString(COSName.S, ""));
    }

    /** The tree's one Document element, or else its root. */
    private COSDictionary topElement() {
        COSBase kids = root.getDictionaryObject(COSName.K);
        COSBase only = kids instanceof COSArray array && array.size() == 1 ? array.getObject(0) : kids;
        return only instanceof COSDictionary element && holdsParagraphs(element) ? element : root;
    }

    /** The last element on the page, or on the nearest page before it that has any. */
    private @Nullable COSDictionary lastElementUpTo(PDDocument pdf, PDPage page) {
        COSDictionary last = lastOf(find(page.getStructParents()));
        for (int index = last == null ? pdf.getPages().indexOf(page) - 1 : -1; index >= 0 && last == null; index--) {
            last = lastOf(find(pdf.getPage(index).getStructParents()));
        }
        return last;
    }

    private static @Nullable COSDictionary lastOf(@Nullable COSArray elements) {
        for (int i = elements == null ? -1 : elements.size() - 1; elements != null && i >= 0; i--) {
            if (elements.getObject(i) instanceof COSDictionary element) {
                return element;
            }
        }
        return null;
    }

    private static COSArray kidsOf(COSDictionary element) {
        if (element.getCOSArray(COSName.K) == null) {
            COSBase only = element.getItem(COSName.K);
            element.setItem(COSName.K, only == null ? new COSArray() : new COSArray(List.of(only)));
        }
        return element.getCOSArray(COSName.K);
    }

    /** The page's entry in the parent tree, which lists an element for each marked-content identifier. */
    private COSArray elementsOf(PDPage page) {
        COSArray found = find(page.getStructParents());
        if (found != null) {
            return found;
        }
        // The new key is the highest, so it belongs in the tree's last leaf.
        List<COSDictionary> path = new ArrayList<>(List.of(parentTree()));
        for (COSDictionary kid = lastOf(parentTree().getCOSArray(COSName.KIDS));
                kid != null && path.size() < MAX_DEPTH;
                kid = lastOf(kid.getCOSArray(COSName.KIDS))) {
            path.add(kid);
        }
        COSDictionary leaf = path.get(path.size() - 1);
        COSArray numbers = Objects.requireNonNullElseGet(leaf.getCOSArray(COSName.NUMS), COSArray::new);
        int key = Math.max(
                root.getInt(COSName.PARENT_TREE_NEXT_KEY, 0),
                numbers.size() < 2 ? 0 : numbers.getInt(numbers.size() - 2) + 1);
        COSArray elements = new COSArray();
        numbers.add(COSInteger.get(key));
        numbers.add(elements);
        leaf.setItem(COSName.NUMS, numbers);
        path.stream()
                .map(node -> node.getCOSArray(COSName.LIMITS))
                .filter(limits -> limits != null && limits.size() == 2)
                .forEach(limits -> limits.setInt(1, key));
        root.setInt(COSName.PARENT_TREE_NEXT_KEY, key + 1);
        page.setStructParents(key);
        return elements;
    }

    private COSDictionary parentTree() {
        if (root.getCOSDictionary(COSName.PARENT_TREE) == null) {
            root.setItem(COSName.PARENT_TREE, new COSDictionary());
        }
        return root.getCOSDictionary(COSName.PARENT_TREE);
    }

    private @Nullable COSArray find(int key) {
        Set<COSDictionary> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Deque<COSDictionary> nodes = new ArrayDeque<>(List.of(parentTree())); key >= 0 && !nodes.isEmpty(); ) {
            COSDictionary node = nodes.pop();
            COSArray numbers = node.getCOSArray(COSName.NUMS);
            for (int i = 0; numbers != null && i + 1 < numbers.size(); i += 2) {
                if (numbers.getInt(i) == key && numbers.getObject(i + 1) instanceof COSArray elements) {
                    return elements;
                }
            }
            COSArray kids = node.getCOSArray(COSName.KIDS);
            for (int i = 0; kids != null && i < kids.size(); i++) {
                if (kids.getObject(i) instanceof COSDictionary kid && seen.add(kid)) {
                    nodes.push(kid);
                }
            }
        }
        return null;
    }
}
