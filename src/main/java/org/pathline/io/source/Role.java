package org.pathline.io.source;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pathline.io.text.Heading;
import org.pathline.tracks.Units;

/** What a column of a table can hold, and the headings that say so, the surest first. */
public enum Role {
    TRACK(
            "track(id|n|no|nr|num|number|index|idx)?",
            "traj(ectory)?(id|no|nr|number|index)?|ntraj",
            "part(icle)?(id|no|nr|number|index)?|pathid",
            "tid",
            "parent",
            "(cell|bead|object|tracer)(id)?",
            "id"),
    FRAME("frame(id|n|no|nr|num|number|index|idx|s)?", "slice(n|no|nr)?|time(point|index|frame)|(time)?step|snapshot"),
    T("t|positiont|post", "time(stamp)?", "birth"),
    X(coordinate("x")),
    Y(coordinate("y")),
    Z(coordinate("z")),
    U("u", "[uv]x|" + component("xu")),
    V("[uv]y|" + component("yv"), "v"),
    W("w", "[uv]z|" + component("zw")),
    /** A group of tracks, in which their ids may start again. */
    CLUSTER("cid|cluster(id|n|no|nr)?"),
    VALID("(is)?valid|chc|vectortype|typevector"),
    MASK("(is)?mask(ed)?|isnan|(is)?invalid");

    public static final List<Role> AXES = List.of(X, Y, Z);
    static final List<Role> SPEEDS = List.of(U, V, W);

    @SuppressWarnings("ImmutableEnumChecker") // Private, and never written.
    private final Pattern[] patterns;

    Role(String... patterns) {
        this.patterns = Arrays.stream(patterns).map(Pattern::compile).toArray(Pattern[]::new);
    }

    private static String[] coordinate(String axis) {
        String word = "(pos|position|world|coord|coordinate|centroid|center|centre|location)";
        return new String[] {axis, word + axis + "|" + axis + word};
    }

    private static String component(String letters) {
        return "vel(ocity)?[" + letters + "]|[" + letters + "](vel(ocity)?|comp(onent)?)";
    }

    /** The columns that fit best; more than one only if their headings differ. */
    int[] candidates(List<Heading> headings) {
        Set<String> seen = new HashSet<>();
        int[] found = Arrays.stream(patterns)
                .map(pattern -> IntStream.range(0, headings.size())
                        .filter(i -> pattern.matcher(headings.get(i).name()).matches()
                                && seen.add(headings.get(i).text()))
                        .toArray())
                .filter(columns -> columns.length > 0)
                .findFirst()
                .orElse(new int[0]);
        // Beside x, x_min is not in minutes.
        int[] likely = Arrays.stream(found)
                .filter(i -> this == T
                        ? !Units.isLength(headings.get(i).unit())
                        : !Units.isTime(headings.get(i).unit()))
                .toArray();
        return likely.length > 0 ? likely : found;
    }
}
