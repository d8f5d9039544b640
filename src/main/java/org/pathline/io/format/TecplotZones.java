package org.pathline.io.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.ColumnRoles;
import org.pathline.io.source.Place;
import org.pathline.io.source.Role;
import org.pathline.io.source.RowReader;
import org.pathline.io.text.Header;
import org.pathline.io.text.Heading;
import org.pathline.io.text.NumberReader;
import org.pathline.io.text.Row;
import org.pathline.io.text.TextFile;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Units;

/** Reads the zones of one Tecplot file. Headers are parsed by keyword, since their lines vary. */
final class TecplotZones {
    private static final Pattern VARIABLES = Pattern.compile("(?i)\\bvariables\\s*=");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|([^\\s,\"=]+)");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern KEYWORD = Pattern.compile("(?i)zone|datasetauxdata|varauxdata|title|filetype");
    private static final Pattern ZONE = Pattern.compile("(?i)\\bzone\\b");
    private static final int MOST_REMARKS = 20;
    private static final String NUMBER = "[-+.\\d][-+.\\deE]*";

    private final TextFile file;
    private final Place place;
    private final Options options;
    private final SampleTable samples;
    private final NumberReader numbers;
    private final List<String> remarks = new ArrayList<>();
    private List<Heading> headings = List.of();
    // What each variable is multiplied by.
    private double[] factor = {};
    private boolean fromDavis;
    private @Nullable String line;

    /** Takes what the file's name says. */
    TecplotZones(TextFile file, Place place, Options options, SampleTable samples) {
        this.file = file;
        this.place = place;
        this.options = options;
        this.samples = samples;
        numbers = new NumberReader(file);
    }

    /** Takes the least number that its first frame may have, and returns that of the next file's. */
    long read(long leastFrame) {
        advance();
        String header = header();
        readVariables(header);
        fromDavis = value(header, "TITLE\\s*=\\s*\"", "B\\d{4,}\"").isPresent();
        long frame = Math.max(leastFrame, place.frame().orElse(0));
        for (; !header.isEmpty(); header = header()) {
            // In a series, the zones' own numbers may differ from the files'.
            if (place.equals(Place.ANYWHERE)) {
                frame = Math.max(
                        frame,
                        value(header, "T\\s*=\\s*\"Snapshot\\s*#?", "\\d{1,15}")
                                .map(Long::valueOf)
                                .orElse(frame));
            }
            readZone(QUOTED.matcher(header).replaceAll(""), frame++);
        }
        return frame;
    }

    private void readVariables(String header) {
        Matcher variables = VARIABLES.matcher(header);
        if (!variables.find()) {
            throw file.error("there is no list of VARIABLES before the first ZONE");
        }
        headings = new ArrayList<>(WORD.matcher(header.substring(variables.end()))
                .results()
                .takeWhile(word -> !KEYWORD.matcher(word.group()).matches())
                .map(word -> Heading.of(Objects.requireNonNullElse(word.group(1), word.group(2))))
                .toList());
        // Our own exports state their units so.
        for (int i = 0; i < headings.size(); i++) {
            Heading own = headings.get(i);
            headings.set(
                    i,
                    value(header, "VARAUXDATA\\s+" + (i + 1) + "\\s+Units\\s*=\\s*\"", "[^\"]*")
                            .map(own::withUnit)
                            .orElse(own));
        }
        value(header, "TimeUnits\\s*=\\s*\"", "[^\"]*").ifPresent(unit -> samples.units.time = Units.symbol(unit));
        // PIVlab names the units only in a remark.
        Header.find(remarks, found -> new ColumnRoles(found, Options.NONE).merit(Role.X, Role.Y))
                .ifPresent(remark -> headings.replaceAll(own -> remark.headings().stream()
                        .filter(other -> own.unit().isEmpty() && other.name().equals(own.name()))
                        .findFirst()
                        .map(other -> own.withUnit(other.unit()))
                        .orElse(own)));
        factor = Columns.filled(1, headings.size(), 1)[0];
        // Insight gives uncalibrated vectors as shifts between two pulses.
        double pulses = value(header, "MicrosecondsPerDeltaT\\s*=\\s*\"", NUMBER)
                .map(text -> 1e-6 * numbers.number(text, "MicrosecondsPerDeltaT"))
                .orElse(0.0);
        for (int i = 0; i < factor.length && pulses > 0; i++) {
            if (headings.get(i).name().matches("[uvw]")
                    && Units.isLength(headings.get(i).unit())) {
                headings.set(i, headings.get(i).withUnit(headings.get(i).unit() + "/s"));
                factor[i] = 1 / pulses;
            }
        }
    }

    private void readZone(String header, long frame) {
        if (value(header, "(?:DATAPACKING|F)\\s*=\\s*", "BLOCK").isPresent()) {
            throw file.error("the zone is packed by BLOCK. Export it by POINT");
        }
        double time = value(header, "SOLUTIONTIME\\s*=\\s*", NUMBER)
                .map(text -> numbers.number(text, "SOLUTIONTIME"))
                .orElse(place.time());
        RowReader reader =
                new RowReader(new ColumnRoles(headings, options), file.path(), Place.ofFrame(frame, time), samples);
        if (fromDavis) {
            reader.maskZeros();
        }
        long rows = 0;
        for (; line != null && isData(line); advance(), rows++) {
            // Commas separate, unless blanks do so alone and they are decimal.
            String[] words = TextFile.words(line.replace(',', ' '));
            words = words.length == headings.size() || line.indexOf('.') >= 0 ? words : TextFile.words(line);
            if (words.length != headings.size()) {
                throw file.error("the row has " + words.length + " values for " + headings.size() + " variables");
            }
            reader.add(new Words(words));
        }
        Function<String, Optional<Double>> extent =
                axis -> value(header, axis + "\\s*=\\s*", "\\d+").map(Double::valueOf);
        double declared = extent.apply("I").orElse((double) rows)
                * extent.apply("J").orElse(1.0)
                * extent.apply("K").orElse(1.0);
        if (declared != (double) rows) {
            throw file.error("the zone has " + rows + " rows, but its header says " + (long) declared);
        }
    }

    /** The lines up to the next zone's data; empty at the end of the file. */
    private String header() {
        StringBuilder header = new StringBuilder();
        boolean inZone = false;
        for (; line != null && !isData(line) && !(inZone && opensZone(line)); advance()) {
            inZone |= opensZone(line);
            if (header.append(line).append('\n').length() > 1 << 16) {
                throw file.error("the header has no end");
            }
        }
        if (!inZone && header.length() > 0) {
            throw file.error("after " + TextFile.quote(header.toString().strip()) + " there is no ZONE");
        }
        return header.toString();
    }

    private static boolean opensZone(String text) {
        return ZONE.matcher(QUOTED.matcher(text).replaceAll("")).find();
    }

    private void advance() {
        for (line = file.nextLine(); line != null && (line.isBlank() || line.startsWith("#")); line = file.nextLine()) {
            if (remarks.size() < MOST_REMARKS) {
                remarks.add(line);
            }
        }
    }

    private static boolean isData(String text) {
        String start = text.stripLeading();
        return "+-.0123456789".indexOf(start.charAt(0)) >= 0 || start.regionMatches(true, 0, "nan", 0, 3);
    }

    private static Optional<String> value(String header, String key, String form) {
        return Pattern.compile("(?i)\\b" + key + "(" + form + ")")
                .matcher(header)
                .results()
                .map(match -> match.group(1))
                .findFirst();
    }

    private final class Words implements Row {
        private final String[] words;

        Words(String[] words) {
            this.words = words;
        }

        @Override
        public double number(int column) {
            return factor[column]
                    * numbers.number(words[column], headings.get(column).text());
        }

        @Override
        public String text(int column) {
            return words[column];
        }

        @Override
        public InputException error(String cause) {
            return file.error(cause);
        }
    }
}
