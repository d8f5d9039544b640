package org.pathline.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pathline.tracks.Box;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.TrackLengths;
import org.pathline.tracks.Tracks;

/** What was understood of some tracks, before anything is computed from them. */
public final class TrackSummary {
    private TrackSummary() {}

    /** The facts by name, in the order that a reader wants them. */
    public static Map<String, Object> of(Tracks tracks) {
        Timeline timeline = tracks.timeline();
        IntSummaryStatistics sizes = IntStream.range(0, timeline.size())
                .map(frame -> tracks.frame(frame).size())
                .summaryStatistics();
        Box box = tracks.bounds();
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("format", tracks.provenance().format());
        facts.put("columns", tracks.provenance().columns());
        facts.put("samples", tracks.sampleCount());
        facts.put("tracks", tracks.lengths().tracks());
        facts.put("frames", timeline.size());
        facts.put("first_frame", timeline.number()[0]);
        facts.put("last_frame", timeline.number()[timeline.size() - 1]);
        facts.put("dimensions", tracks.dimensions());
        facts.put("min", Arrays.stream(box.min()).boxed().toList());
        facts.put("max", Arrays.stream(box.max()).boxed().toList());
        facts.put("length_unit", tracks.units().length());
        facts.put("time_unit", tracks.units().time());
        facts.put("time_step", timeline.typicalStep());
        facts.put(
                "particles_a_frame",
                new TreeMap<>(
                        Map.of("least", (long) sizes.getMin(), "mean", Math.round(sizes.getAverage()), "most", (long)
                                sizes.getMax())));
        facts.put("track_lengths", histogram(tracks.lengths()));
        facts.put("notes", tracks.provenance().counts());
        facts.put("warnings", tracks.provenance().warnings());
        return facts;
    }

    /** The same as lines for a person. */
    public static List<String> lines(Tracks tracks) {
        List<String> lines = new ArrayList<>();
        of(tracks).forEach((name, value) -> {
            if (name.equals("warnings")) {
                tracks.provenance().warnings().forEach(warning -> lines.add("warning: " + warning));
            } else if (!(value instanceof Map<?, ?> parts)) {
                lines.add(name.replace('_', ' ') + ": " + value);
            } else if (!parts.isEmpty()) {
                lines.add(name.replace('_', ' ') + ":");
                parts.forEach((part, count) -> lines.add("    " + part + ": " + count));
            }
        });
        return lines;
    }

    /** Tracks by their number of samples, in bins that double in width. */
    private static Map<String, Long> histogram(TrackLengths lengths) {
        Map<String, Long> bins = new LinkedHashMap<>();
        lengths.histogram().forEach((length, count) -> {
            int below = Integer.highestOneBit(length - 1);
            bins.merge(length <= 4 ? String.valueOf(length) : (below + 1) + "-" + 2 * below, count, Long::sum);
        });
        return bins;
    }
}
