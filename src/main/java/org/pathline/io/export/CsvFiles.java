package org.pathline.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.pathline.analysis.NumberTable;
import org.pathline.analysis.TrackRows;
import org.pathline.io.text.NumberReader;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Tracks;

/** Tables of numbers, and tracks, as plain CSV. */
public final class CsvFiles {
    private CsvFiles() {}

    public static void write(NumberTable table, OutputStream out) throws IOException {
        out.write((String.join(",", table.names()) + "\n").getBytes(UTF_8));
        for (int row = 0; row < table.size(); row++) {
            out.write(line("", Columns.row(table.columns(), row)));
        }
    }

    public static void write(TrackRows rows, List<String> names, OutputStream out) throws IOException {
        out.write(("track," + String.join(",", names) + "\n").getBytes(UTF_8));
        rows.forEach((track, values) -> out.write(line(track + ",", values)));
    }

    public static void write(Tracks tracks, OutputStream out) throws IOException {
        out.write((tracks.dimensions() == 3 ? "track,frame,t,x,y,z\n" : "track,frame,t,x,y\n").getBytes(UTF_8));
        for (int index = 0; index < tracks.timeline().size(); index++) {
            Frame frame = tracks.frame(index);
            for (int row = 0; row < frame.size(); row++) {
                out.write(line(
                        frame.track()[row] + "," + tracks.timeline().number()[index] + ","
                                + tracks.timeline().time()[index] + ",",
                        Columns.row(frame.position(), row)));
            }
        }
    }

    /** The apostrophe keeps a spreadsheet from running a text as a formula. */
    public static String asText(String cell) {
        return cell.replaceFirst("^(?=[=+@'\\t\\r]|-(?![\\d.]*$))", "'");
    }

    private static byte[] line(String start, double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> NumberReader.isWhole(value) ? Long.toString((long) value) : Double.toString(value))
                .collect(Collectors.joining(",", start, "\n"))
                .getBytes(UTF_8);
    }
}
