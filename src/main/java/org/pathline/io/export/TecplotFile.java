package org.pathline.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.io.text.NumberWriter;
import org.pathline.volume.Grid;
import org.pathline.volume.Volume;

/**
 * Volumes as Tecplot text, with a zone for each time. Tecplot has no NaN, so the variable "valid" marks where any of
 * them has values. Where there are several, each has such a variable of its own as well.
 */
public final class TecplotFile {
    private static final int DIGITS = 9;

    private TecplotFile() {}

    public static void write(List<Volume> volumes, OutputStream out) throws IOException {
        Grid grid = volumes.get(0).grid();
        out.write(header(volumes, grid).getBytes(UTF_8));
        for (int time = 0; time < grid.times().length; time++) {
            out.write(("ZONE T=\"" + time + "\", I=" + grid.size()[0] + ", J=" + grid.size()[1] + ", K=" + grid.slices()
                            + ", DATAPACKING=POINT, STRANDID=1, SOLUTIONTIME=" + grid.times()[time] + "\n")
                    .getBytes(UTF_8));
            for (int slice = 0; slice < grid.slices(); slice++) {
                rows(volumes, slice, time).writeTo(out);
            }
        }
    }

    private static String header(List<Volume> volumes, Grid grid) {
        List<Map.Entry<String, String>> measured = Stream.concat(
                        Stream.of("x", "y", "z")
                                .limit(grid.dimensions())
                                .map(axis -> Map.entry(axis, grid.units().length())),
                        volumes.stream()
                                .map(Volume::legend)
                                .flatMap(legend ->
                                        legend.channels().stream().map(channel -> Map.entry(channel, legend.unit()))))
                .toList();
        Stream<String> flags = Stream.concat(
                Stream.of("valid"),
                volumes.stream()
                        .filter(any -> volumes.size() > 1)
                        .map(volume -> "valid_" + volume.legend().key().replace('-', '_')));
        return "TITLE = \"Pathline\"\nVARIABLES = "
                + Stream.concat(measured.stream().map(Map.Entry::getKey), flags)
                        .map(TecplotFile::quoted)
                        .collect(Collectors.joining(" "))
                + "\nDATASETAUXDATA TimeUnits = " + quoted(grid.units().time()) + "\n"
                + IntStream.range(0, measured.size())
                        .mapToObj(i -> "VARAUXDATA " + (i + 1) + " Units = "
                                + quoted(measured.get(i).getValue()) + "\n")
                        .collect(Collectors.joining());
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private static NumberWriter rows(List<Volume> volumes, int slice, int time) {
        double[][] points = volumes.get(0).grid().points(slice, 1);
        List<float[][]> channels =
                volumes.stream().map(volume -> volume.channels(slice, time)).toList();
        NumberWriter text = new NumberWriter();
        StringBuilder flags = new StringBuilder();
        for (int i = 0; i < points[0].length; i++) {
            for (double[] axis : points) {
                text.append(axis[i], DIGITS).append(' ');
            }
            flags.setLength(0);
            for (float[][] planes : channels) {
                boolean valid = true;
                for (float[] plane : planes) {
                    valid &= !Float.isNaN(plane[i]);
                    text.append(Float.isNaN(plane[i]) ? 0 : plane[i], DIGITS).append(' ');
                }
                flags.append(valid ? " 1" : " 0");
            }
            text.append(flags.indexOf("1") >= 0 ? '1' : '0').append(channels.size() > 1 ? flags + "\n" : "\n");
        }
        return text;
    }
}
