package org.pathline.io.format;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.ColumnRoles;
import org.pathline.io.source.RowReader;
import org.pathline.io.text.Heading;
import org.pathline.io.text.NumberReader;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;

/** Reads the zones of one Tecplot file. Headers are parsed by keyword, since their lines vary. */
final class TecplotZones {
    private static final Pattern VARIABLES = Pattern.compile(
            "(?is)\\bvariables\\s*=(.*?)(?=^\\s*(?:zone|datasetauxdata|title|filetype)\\b)", Pattern.MULTILINE);
    private static final Pattern NAME = Pattern.compile("\"([^\"]*)\"|([^\\s,\"]+)");
    private static final Pattern ZONE = Pattern.compile("(?i)\\s*zone\\b.*");

    private final TextFile file;
    private final Options options;
    private final SampleTable samples;
    private final NumberReader numbers;
    private @Nullable String line;

    TecplotZones(TextFile file, Options options, SampleTable samples) {
        this.file = file;
        this.options = options;
        this.samples = samples;
        numbers = new NumberReader(file);
    }

    /**
     * Returns the frame after the last one read.
     *
     * @param ownNumbers whether a zone's snapshot number, if it has one, is its frame
     */
    long read(long firstFrame, boolean ownNumbers) {
        advance();
        String header = header();
        Matcher variables = VARIABLES.matcher(header);
        if (!variables.find()) {
            throw file.error("there is no list of VARIABLES before the first ZONE");
        }
        List<Heading> headings = NAME.matcher(variables.group(1))
                .results()
                .map(name -> Heading.of(Objects.requireNonNullElse(name.group(1), name.group(2))))
                .toList();
        long frame = firstFrame;
        for (; !header.isEmpty(); header = header()) {
            frame = Math.max(
                    frame,
                    ownNumbers
                            ? value(header, "T\\s*=\\s*\"Snapshot\\s*#?", "\\d{1,15}")
                                    .map(Long::valueOf)
                                    .orElse(frame)
                            : frame);
            readZone(header, headings, frame++);
        }
        return frame;
    }

    private void readZone(String header, List<Heading> headings, long frame) {
        if (value(header, "(?:DATAPACKING|F)\\s*=\\s*", "BLOCK").isPresent()) {
            throw file.error("the zone is packed by BLOCK. Export it by POINT");
        }
        double time = value(header, "SOLUTIONTIME\\s*=\\s*", "[-+.\\d][-+.\\deE]*")
                .map(text -> numbers.number(text, "SOLUTIONTIME"))
                .orElse(Double.NaN);
        RowReader reader = new RowReader(
                new ColumnRoles(headings, options),
                file.path(),
                new RowReader.Implied(false, OptionalLong.of(frame), time),
                samples);
        long rows = 0;
        for (; line != null && isData(line); advance(), rows++) {
            String[] words = TextFile.words(line.indexOf('.') >= 0 ? line.replace(',', ' ') : line);
            if (words.length != headings.size()) {
                throw file.error("the row has " + words.length + " values for " + headings.size() + " variables");
            }
            reader.add(
                    column -> numbers.number(words[column], headings.get(column).text()),
                    column -> samples.track(words[column]),
                    file::error);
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
        for (; line != null && !isData(line) && !(inZone && ZONE.matcher(line).matches()); advance()) {
            inZone |= ZONE.matcher(line).matches();
            if (header.append(line).append('\n').length() > 1 << 16) {
                throw file.error("the header has no end");
            }
        }
        if (!inZone && header.length() > 0) {
            throw file.error("after " + TextFile.quote(header.toString().strip()) + " there is no ZONE");
        }
        return header.toString();
    }

    private void advance() {
        do {
            line = file.nextLine();
        } while (line != null && (line.isBlank() || line.startsWith("#")));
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
}
