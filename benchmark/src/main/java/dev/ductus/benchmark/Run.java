package dev.ductus.benchmark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What one process took.
 *
 * @param processorSeconds its processor time, with that of the programs that it started
 * @param peaks its peak resident memory so far, in MB, at even steps of its time
 * @param log its standard error
 */
record Run(double seconds, double processorSeconds, List<Long> peaks, String output, String log) {
    private static final Pattern STAGE = Pattern.compile("(\\w+) ([0-9.]+) s");

    /** The peak resident memory after a share of the time had passed. */
    long peakMegabytes(double share) {
        return peaks.isEmpty() ? 0 : peaks.get((int) Math.round(share * (peaks.size() - 1)));
    }

    /** The seconds of each stage, as {@code --timings} prints them. */
    Map<String, Double> stages() {
        Map<String, Double> stages = new LinkedHashMap<>();
        STAGE.matcher(log.substring(log.lastIndexOf("timings:")))
                .results()
                .forEach(stage -> stages.put(stage.group(1), Double.valueOf(stage.group(2))));
        return stages;
    }
}
