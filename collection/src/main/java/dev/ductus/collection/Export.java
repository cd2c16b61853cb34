package dev.ductus.collection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.store.ResultRecord;
import dev.ductus.document.common.Sha256;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.OutputOptions;
import java.util.List;
import java.util.Set;

/**
 * The files that a command is asked for.
 *
 * @param force whether files that were changed or made by others are replaced
 */
public record Export(Set<Output> outputs, OutputOptions options, boolean force) {

    public boolean needsBoxes() {
        return outputs.stream().anyMatch(output -> output.format() != Format.TEXT);
    }

    /** A digest of all that a result's files depend on, but for its corrections. {@code request} says which pages are read, and how. */
    public String stamp(ResultRecord record, String request) {
        String all = List.of(
                        request,
                        outputs,
                        options.alternatives(),
                        record.scan(),
                        record.position(),
                        record.descriptions())
                .toString();
        return Sha256.of(all.getBytes(UTF_8));
    }
}
