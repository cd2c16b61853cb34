package dev.ductus.document.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.format.Format;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ResumeStampTest {
    @Test
    void aStampChangesWithEachThingThatDecidesTheResults() {
        ResumeStamp stamp = new ResumeStamp(Set.of(Format.TEXT), false, "lang=en");
        String input = ResumeStamp.fileState(10, 20);

        assertThat(stamp.of(input)).isEqualTo(stamp.of(ResumeStamp.fileState(10, 20)));
        assertThat(List.of(
                        stamp.of(input),
                        stamp.of(ResumeStamp.fileState(11, 20)),
                        stamp.of(ResumeStamp.fileState(10, 21)),
                        new ResumeStamp(Set.of(Format.ALTO), false, "lang=en").of(input),
                        new ResumeStamp(Set.of(Format.TEXT), true, "lang=en").of(input),
                        new ResumeStamp(Set.of(Format.TEXT), false, "lang=fr").of(input)))
                .doesNotHaveDuplicates();
    }
}
