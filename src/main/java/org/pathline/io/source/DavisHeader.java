package org.pathline.io.source;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pathline.io.text.Header;
import org.pathline.io.text.Heading;
import org.pathline.tracks.Units;

/** The line above DaVis's vectors. Version 10 quotes headings in it; version 8 quotes quantities and their units. */
final class DavisHeader {
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"");
    private static final Map<Integer, String> COLUMNS = Map.of(4, "xyuv", 5, "xyuvw", 6, "xyzuvw");

    private DavisHeader() {}

    static Optional<Header> find(List<String> lines) {
        if (lines.isEmpty()
                || !lines.get(0).startsWith("#DaVis")
                || !lines.get(0).contains("vector")) {
            return Optional.empty();
        }
        List<String> quoted = QUOTED.matcher(lines.get(0))
                .results()
                .map(text -> text.group(1))
                .toList();
        return Header.find(lines, headings -> headings.get(0).text().equals("1") ? headings.size() : 0)
                .flatMap(rows -> headings(quoted, rows.headings().size()).map(rows::named));
    }

    private static Optional<List<Heading>> headings(List<String> quoted, int width) {
        if (quoted.size() == width
                && Role.X.candidates(quoted.stream().map(Heading::of).toList()).length > 0
                && !Units.isKnown(quoted.get(1))) {
            return Optional.of(quoted.stream().map(Heading::of).toList());
        }
        return Optional.ofNullable(COLUMNS.get(width))
                .filter(names -> quoted.size() == 6 || quoted.size() == 8)
                .map(names -> IntStream.range(0, width)
                        .mapToObj(i -> {
                            // The last pair is that of the velocity.
                            int pair =
                                    i < names.indexOf('u') ? Math.min(i, quoted.size() / 2 - 2) : quoted.size() / 2 - 1;
                            return Heading.of(names.charAt(i) + " ["
                                    + quoted.get(2 * pair + 1).replaceAll("[\\[\\]]", "") + "]");
                        })
                        .toList());
    }
}
