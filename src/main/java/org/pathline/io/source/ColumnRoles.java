package org.pathline.io.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.io.text.Heading;
import org.pathline.io.text.TextFile;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Units;

/** Which column of a table has which {@link Role}: as the user says, or else as the headings do. */
public final class ColumnRoles {
    public static final Option<String> OPTION = Option.of(
            "columns",
            "Columns",
            ValueType.TEXT,
            "Which columns of a table hold what, by heading or number: track=ID,frame=2,x=Pos X.");

    private static final String EXAMPLE = "as in --columns track=ID,frame=2,x=Pos X";

    // As in xf, x_smooth or px; but not the x of a velocity, a size or an error.
    private static final Pattern AFFIXED_X =
            Pattern.compile("([pcr]?)x((?!vel|acc|dot|comp|speed|err|std|sig|var|dis|diff|size|min|max|start|end).*)");

    private final List<Heading> headings;
    private final Map<Role, int[]> candidates = new EnumMap<>(Role.class);
    private final Set<Role> guessed = EnumSet.noneOf(Role.class);
    private final Map<Role, String> named = new EnumMap<>(Role.class);

    public ColumnRoles(List<Heading> headings, Options options) {
        this.headings = new ArrayList<>(headings);
        for (String pair :
                options.given(OPTION).map(text -> text.split(",", -1)).orElse(new String[0])) {
            String[] sides = pair.split("=", 2);
            Role role = Arrays.stream(Role.values())
                    .filter(candidate -> sides.length == 2 && candidate.name().equalsIgnoreCase(sides[0].strip()))
                    .findFirst()
                    .orElseThrow(() -> new InputException("'" + pair
                            + "' is no part of --columns: name track, frame, t, x, y, z, u, v, w, cluster, "
                            + "valid or mask, "
                            + EXAMPLE + "."));
            named.put(role, sides[1].strip());
        }
        // A column that has another role may also tell which rows are valid.
        Set<Integer> taken = named.entrySet().stream()
                .filter(pair -> pair.getKey() != Role.VALID)
                .flatMap(pair -> Arrays.stream(byName(pair.getValue())).boxed())
                .collect(Collectors.toSet());
        named.forEach((role, name) -> candidates.put(role, byName(name)));
        for (Role role : Role.values()) {
            candidates.computeIfAbsent(
                    role,
                    key -> Arrays.stream(role.candidates(headings))
                            .filter(column -> !taken.contains(column))
                            .toArray());
        }
        if (!has(Role.X) && !has(Role.Y)) {
            guessAffix();
        }
        // Beside a width it is a size, and beside u and v alone that of the water.
        if (find("width") < 0 && (has(Role.W) || !has(Role.U, Role.V) || has(Role.TRACK))) {
            guess(Role.Z, "depth");
        }
    }

    /** Takes the only pair of headings that differ in nothing but an x and a y. */
    private void guessAffix() {
        List<MatchResult> pairs = headings.stream()
                .map(heading -> AFFIXED_X.matcher(heading.name()))
                .filter(x -> x.matches() && find(x.group(1) + "y" + x.group(2)) >= 0)
                .limit(2)
                .map(Matcher::toMatchResult)
                .toList();
        if (pairs.size() == 1) {
            String suffix = pairs.get(0).group(2);
            Stream.concat(Role.AXES.stream(), Role.SPEEDS.stream())
                    .forEach(role -> guess(role, pairs.get(0).group(1) + ValueType.nameOf(role) + suffix));
            // XM is a centre of mass, but xmm has a unit.
            guessed.stream()
                    .filter(role -> Role.AXES.contains(role) && suffix.length() > 1 && Units.isLength(suffix))
                    .forEach(role ->
                            headings.set(first(role), heading(first(role)).withUnit(suffix)));
        }
    }

    private void guess(Role role, String name) {
        if (!has(role) && !isNamed(role) && find(name) >= 0) {
            candidates.put(role, new int[] {find(name)});
            guessed.add(role);
        }
    }

    /** How well headings suit a table that needs some roles; 0 if one is missing. */
    public int merit(Role... needed) {
        return has(needed)
                ? (int) Arrays.stream(Role.values()).filter(this::has).count()
                : 0;
    }

    /** Whether the user has said which column has a role, or that none has. */
    public static boolean isNamed(Role role, Options options) {
        return new ColumnRoles(List.of(), options).isNamed(role);
    }

    /** The same options, with no column in a role. */
    public static Options without(Role role, Options options) {
        return options.with(
                OPTION, options.given(OPTION).map(given -> given + ",").orElse("") + ValueType.nameOf(role) + "=none");
    }

    boolean isNamed(Role role) {
        return named.containsKey(role);
    }

    boolean isGuessed(Role role) {
        return guessed.contains(role);
    }

    /** The first column with a name, as {@link Heading} gives it; negative if there is none. */
    int find(String name) {
        return IntStream.range(0, headings.size())
                .filter(i -> headings.get(i).name().equals(name))
                .findFirst()
                .orElse(-1);
    }

    /** The first column that could have a role, which {@link #has} one. */
    int first(Role role) {
        return candidates(role)[0];
    }

    /** The headings that no role could have. */
    Stream<Heading> spare() {
        Set<Integer> taken = candidates.values().stream()
                .flatMap(columns -> Arrays.stream(columns).boxed())
                .collect(Collectors.toSet());
        return IntStream.range(0, headings.size())
                .filter(i -> !taken.contains(i))
                .mapToObj(headings::get);
    }

    public Heading heading(int column) {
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

    public InputException missing(Path file, String what) {
        String listed = headings.stream()
                .limit(40)
                .map(heading -> TextFile.quote(heading.text()))
                .collect(Collectors.joining(", "));
        return new InputException(file + ": found no column for " + what + " among " + listed
                + ". Name columns by heading or number, " + EXAMPLE + ".");
    }

    private int[] candidates(Role role) {
        return Objects.requireNonNull(candidates.get(role));
    }

    private int[] byName(String name) {
        return Stream.<IntPredicate>of(
                        i -> headings.get(i).text().equals(name),
                        i -> headings.get(i).text().equalsIgnoreCase(name),
                        i -> name.equals(String.valueOf(i + 1)),
                        i -> headings.get(i).name().equalsIgnoreCase(name))
                .flatMapToInt(test -> IntStream.range(0, headings.size()).filter(test))
                .limit(1)
                .toArray();
    }
}
