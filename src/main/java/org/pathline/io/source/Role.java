package org.pathline.io.source;

import java.util.Arrays;
import java.util.List;
import org.pathline.io.text.Heading;
import org.pathline.numerics.Columns;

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
    T("t|positiont|post", "time(stamp)?"),
    X(coordinate("x")),
    Y(coordinate("y")),
    Z(coordinate("z")),
    U("u", "[uv]x|vel(ocity)?x|xvel(ocity)?"),
    V("vy|uy|vel(ocity)?y|yvel(ocity)?", "v"),
    W("w", "[uv]z|vel(ocity)?z|zvel(ocity)?");

    @SuppressWarnings("ImmutableEnumChecker") // Private, and never written.
    private final String[] patterns;

    Role(String... patterns) {
        this.patterns = patterns;
    }

    private static String[] coordinate(String axis) {
        String word = "(pos|position|world|coord|coordinate|centroid|center|centre|location)";
        return new String[] {axis, word + axis + "|" + axis + word};
    }

    /** The columns that fit best; more than one only if their headings differ. */
    int[] candidates(List<Heading> headings) {
        List<String> texts = headings.stream().map(Heading::text).toList();
        return Arrays.stream(patterns)
                .map(pattern -> Columns.rowsWhere(
                        headings.size(),
                        i -> headings.get(i).name().matches(pattern) && texts.indexOf(texts.get(i)) == i))
                .filter(columns -> columns.length > 0)
                .findFirst()
                .orElse(new int[0]);
    }
}
