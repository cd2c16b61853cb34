package dev.ductus.learning.adaptation;

import java.nio.file.Path;
import java.util.Map;

/** What adaptation needs to know of the results that a collection already has. */
public interface KnownResults {

    /** Whether a file beside the scans is a result that is still as Ductus wrote it. */
    boolean isUncorrected(Path file);

    /** The lines of a scan that a person has checked, by the number of their page. */
    Map<Integer, String> checkedText(Path scan);
}
