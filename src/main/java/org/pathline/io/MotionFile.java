package org.pathline.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.geometry.Motion;
import org.pathline.io.source.Rereadable;
import org.pathline.io.text.Header;
import org.pathline.io.text.Heading;
import org.pathline.io.text.Table;
import org.pathline.io.text.TextFile;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;

/** Reads how bodies move, from a table headed t,body,x,y,z and perhaps rx,ry,rz. */
public final class MotionFile {
    private static final List<String> NAMES = List.of("t", "body", "x", "y", "z", "rx", "ry", "rz");
    private static final int SHIFT = 2;
    private static final int ROTATION = 5;

    private MotionFile() {}

    /** Columns that state a unit are converted to that of the tracks, whose whole time each motion must cover. */
    public static List<Motion> read(Path file, Tracks tracks) {
        return Rereadable.read(file, copy -> rows(copy, tracks)).stream()
                .sorted(Comparator.comparingDouble(row -> row[0]))
                .collect(Collectors.groupingBy(row -> (int) row[1], TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(body -> motion(file, body.getKey(), Columns.ofRows(body.getValue(), NAMES.size()), tracks))
                .toList();
    }

    private static List<double[]> rows(Path file, Tracks tracks) {
        List<String> needed = NAMES.subList(0, SHIFT + tracks.dimensions());
        Header header = Header.find(TextFile.head(file), found -> names(found).containsAll(needed) ? 1 : 0)
                .orElseThrow(() -> new InputException(file + ": the header must be " + String.join(",", needed)
                        + ", and may add " + (tracks.dimensions() == 3 ? "rx,ry,rz." : "rz.")));
        int[] columns =
                NAMES.stream().mapToInt(names(header.headings())::indexOf).toArray();
        double[] factor = new double[columns.length];
        Arrays.setAll(
                factor, i -> columns[i] < 0 ? 0 : factor(file, header.headings().get(columns[i]), i, tracks.units()));
        List<double[]> rows = new ArrayList<>();
        try (Table table = new Table(file, header)) {
            while (table.next()) {
                double[] row = new double[columns.length];
                Arrays.setAll(row, i -> columns[i] < 0 ? 0 : factor[i] * table.number(columns[i]));
                if (!Double.isFinite(Vectors.length(row)) || row[1] < 1 || row[1] != (int) row[1]) {
                    throw table.error("each cell needs a number, and bodies count from 1");
                }
                if (tracks.dimensions() == 2 && Vectors.length(Arrays.copyOfRange(row, SHIFT + 2, ROTATION + 2)) > 0) {
                    throw table.error("the tracks are planar, so z, rx and ry must be 0");
                }
                rows.add(row);
            }
            if (rows.isEmpty()) {
                throw table.error("the table has no rows");
            }
        }
        return rows;
    }

    private static List<String> names(List<Heading> headings) {
        return headings.stream()
                .map(heading -> heading.name().equals("time") ? "t" : heading.name())
                .toList();
    }

    private static double factor(Path file, Heading heading, int column, Units units) {
        if (column >= ROTATION) {
            return heading.unit().matches("(?i)deg.*|\u00B0") ? Math.PI / 180 : 1;
        }
        return column == 1 ? 1 : ProbePoints.factor(file, heading, column == 0 ? units.time() : units.length());
    }

    private static Motion motion(Path file, int body, double[][] columns, Tracks tracks) {
        double[] time = columns[0];
        double[] frames = tracks.timeline().time();
        // Times are rounded in a table.
        double slack = 0.01 * tracks.timeline().typicalStep();
        if (time.length < 2
                || time[0] > frames[0] + slack
                || time[time.length - 1] < frames[frames.length - 1] - slack) {
            throw new InputException(file + ": the rows of body " + body + " run from t = " + time[0] + " to "
                    + time[time.length - 1] + ", but the tracks from " + frames[0] + " to " + frames[frames.length - 1]
                    + ".");
        }
        IntStream.range(1, time.length)
                .filter(row -> time[row] == time[row - 1])
                .findFirst()
                .ifPresent(row -> {
                    throw new InputException(file + ": body " + body + " has two rows at t = " + time[row] + ".");
                });
        return Motion.of(
                body,
                time,
                Arrays.copyOfRange(columns, SHIFT, SHIFT + tracks.dimensions()),
                Arrays.copyOfRange(columns, ROTATION, NAMES.size()));
    }
}
