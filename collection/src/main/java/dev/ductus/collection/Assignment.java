package dev.ductus.collection;

import dev.ductus.collection.store.ResultRecord;
import dev.ductus.document.input.Description;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A scan's place among the results.
 *
 * @param record under its name, with the new scan
 * @param replaced the record that had the name while another scan lay in that place
 * @param retired the records that the scan had under other names before it was moved
 */
public record Assignment(ResultRecord record, @Nullable ResultRecord replaced, List<ResultRecord> retired)
        implements Serializable {

    /** For a result that keeps its name and its scan. */
    public static Assignment of(ResultRecord record) {
        return new Assignment(record, null, List.of());
    }

    public Assignment described(int position, Map<Integer, Description> descriptions) {
        // Scans that have moved away from their catalogue keep what it said.
        return new Assignment(
                record.described(position, descriptions.isEmpty() ? record.descriptions() : descriptions),
                replaced,
                retired);
    }
}
