package org.pathline.io.source;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.io.text.Heading;
import org.pathline.io.text.Table;
import org.pathline.io.text.TextFile;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.tracks.InputException;

/** Which column of a table has which {@link Role}: as the user says, or else as the headings do. */
public final class ColumnRoles {
    public static final Option<String> OPTION = Option.of(
            "columns",
            "Columns",
            ValueType.TEXT,
            "Which columns of a table hold what, by heading or number: track=ID,frame=2,x=Pos X.");

    private static final String EXAMPLE = "as in --columns track=ID,frame=2,x=Pos X";

    private final List<Heading> headings;
    private final Map<Role, String> named = new EnumMap<>(Role.class);

    public ColumnRoles(List<Heading> headings, Options options) {
        this.headings = headings;
        for (String pair :
                options.given(OPTION).map(text -> text.split(",", -1)).orElse(new String[0])) {
            String[] sides = pair.split("=", 2);
            Role role = Arrays.stream(Role.values())
                    .filter(candidate -> sides.length == 2 && candidate.name().equalsIgnoreCase(sides[0].strip()))
                    .findFirst()
                    .orElseThrow(() -> new InputException("'" + pair
                            + "' is no part of --columns: name track, frame, t, x, y, z, u, v or w, " + EXAMPLE + "."));
            named.put(role, sides[1].strip());
        }
    }

    /** The first row of a file that has columns for x and y. */
    public static Optional<Table.Header> findHeader(List<String> lines, Options options) {
        return Table.Header.find(lines, headings -> new ColumnRoles(headings, options).has(Role.X, Role.Y));
    }

    /** The same, or an error that lists the columns that the file does have. */
    static Table.Header header(Path file, Options options) {
        List<String> lines = TextFile.head(file);
        return findHeader(lines, options).orElseThrow(() -> {
            try (TextFile text = new TextFile(file)) {
                if (text.nextWords() == null) {
                    return new InputException(file + ": the file is empty.");
                }
                return Table.Header.find(lines, headings -> headings.size() > 2)
                        .map(header -> new ColumnRoles(header.headings(), options).missing(file, "x and y"))
                        .orElseGet(() -> text.error("this is not a table, or any other format that Pathline reads"));
            }
        });
    }

    Heading heading(int column) {
        return headings.get(column);
    }

    public boolean has(Role... roles) {
        return Arrays.stream(roles).allMatch(role -> candidates(role).length > 0);
    }

    /** The index of the column; negative if there is none. */
    public int column(Role role, Path file) {
        int[] found = candidates(role);
        String name = ValueType.nameOf(role);
        if (found.length > 1) {
            throw new InputException(
                    file + ": both " + TextFile.quote(headings.get(found[0]).text()) + " and "
                            + TextFile.quote(headings.get(found[1]).text()) + " could be " + name
                            + ". Choose with --columns " + name + "=HEADING.");
        }
        if (found.length == 0 && !named.getOrDefault(role, "none").equalsIgnoreCase("none")) {
            throw missing(file, name + "=" + named.get(role));
        }
        return found.length == 0 ? -1 : found[0];
    }

    InputException missing(Path file, String what) {
        String listed = headings.stream()
                .limit(40)
                .map(heading -> TextFile.quote(heading.text()))
                .collect(Collectors.joining(", "));
        return new InputException(file + ": found no column for " + what + " among " + listed
                + ". Name columns by heading or number, " + EXAMPLE + ".");
    }

    private int[] candidates(Role role) {
        String name = named.get(role);
        if (name == null) {
            Set<Integer> taken = named.values().stream()
                    .flatMap(other -> Arrays.stream(byName(other)).boxed())
                    .collect(Collectors.toSet());
            return Arrays.stream(role.candidates(headings))
                    .filter(column -> !taken.contains(column))
                    .toArray();
        }
        return byName(name);
    }

    private int[] byName(String name) {
        return Stream.<IntPredicate>of(
                        i -> headings.get(i).text().equals(name),
                        i -> headings.get(i).text().equalsIgnoreCase(name),
                        i -> name.equals(String.valueOf(i + 1)))
                .flatMapToInt(test -> IntStream.range(0, headings.size()).filter(test))
                .limit(1)
                .toArray();
    }
}
