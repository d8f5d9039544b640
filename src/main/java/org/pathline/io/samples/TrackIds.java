package org.pathline.io.samples;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import org.pathline.io.text.NumberReader;

/** Gives each track a number, whatever its file calls it. */
public final class TrackIds {
    // Text ids, and the provisional numbers that stand for them.
    private final Map<String, Long> numbers = new HashMap<>();
    // The id within its cluster, by the number of the whole.
    private final Map<Long, String> withinCluster = new HashMap<>();

    /**
     * The final numbers.
     *
     * @param names the text id of each number from 0; empty if the file's own numbers are kept
     */
    public record Numbering(LongUnaryOperator ofProvisional, List<String> names) {}

    /** The provisional number for an id as it is written. */
    public long of(String id) {
        OptionalLong number = NumberReader.asWhole(id);
        return number.isPresent()
                ? number.getAsLong()
                : numbers.computeIfAbsent(id, name -> Long.MIN_VALUE + numbers.size());
    }

    /** The same, where ids may start again in each cluster. */
    public long of(String cluster, String id) {
        long number = of(plain(cluster) + ":" + plain(id));
        withinCluster.computeIfAbsent(number, key -> plain(id));
        return number;
    }

    /** If any id is text, all are numbered in the order of their names, which no order of rows can change. */
    public Numbering numbering(Collection<FrameBuffer> frames) {
        if (numbers.isEmpty()) {
            return new Numbering(LongUnaryOperator.identity(), List.of());
        }
        Map<Long, String> nameOf = new HashMap<>();
        frames.stream()
                .flatMapToLong(FrameBuffer::tracks)
                .forEach(track -> nameOf.computeIfAbsent(track, String::valueOf));
        numbers.forEach((name, track) -> nameOf.replace(track, name));
        if (Set.copyOf(withinCluster.values()).size() == withinCluster.size()) {
            withinCluster.forEach(nameOf::replace);
        }
        boolean whole = nameOf.values().stream()
                .allMatch(name -> NumberReader.asWhole(name).isPresent());
        List<String> names = nameOf.values().stream()
                .distinct()
                .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .toList();
        Map<String, Long> place = new HashMap<>();
        names.forEach(name -> place.put(name, whole ? Long.parseLong(name) : place.size()));
        return new Numbering(track -> Objects.requireNonNull(place.get(nameOf.get(track))), whole ? List.of() : names);
    }

    private static String plain(String id) {
        OptionalLong number = NumberReader.asWhole(id);
        return number.isPresent() ? Long.toString(number.getAsLong()) : id;
    }
}
