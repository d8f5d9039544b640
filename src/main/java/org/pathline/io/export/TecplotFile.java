package org.pathline.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pathline.io.text.NumberWriter;
import org.pathline.volume.Grid;
import org.pathline.volume.Volume;

/**
 * Volumes as Tecplot text, with a zone for each time. Tecplot has no NaN, so a variable "valid" marks the real values.
 */
public final class TecplotFile {
    private static final int DIGITS = 9;

    private TecplotFile() {}

    public static void write(List<Volume> volumes, OutputStream out) throws IOException {
        Grid grid = volumes.get(0).grid();
        Stream<String> names = Stream.of(
                        Stream.of("x", "y", "z").limit(grid.dimensions()),
                        volumes.stream().flatMap(volume -> volume.legend().channels().stream()),
                        Stream.of("valid"))
                .flatMap(part -> part);
        out.write(("TITLE = \"Pathline\"\nVARIABLES = "
                        + names.map(name -> '"' + name + '"').collect(Collectors.joining(" ")) + "\n")
                .getBytes(UTF_8));
        for (int time = 0; time < grid.times().length; time++) {
            out.write(("ZONE T=\"" + time + "\", I=" + grid.size()[0] + ", J=" + grid.size()[1] + ", K=" + grid.slices()
                            + ", DATAPACKING=POINT, STRANDID=1, SOLUTIONTIME=" + grid.times()[time] + "\n")
                    .getBytes(UTF_8));
            for (int slice = 0; slice < grid.slices(); slice++) {
                rows(volumes, slice, time).writeTo(out);
            }
        }
    }

    private static NumberWriter rows(List<Volume> volumes, int slice, int time) {
        double[][] points = volumes.get(0).grid().points(slice, 1);
        float[][] planes = volumes.stream()
                .flatMap(volume -> Arrays.stream(volume.channels(slice, time)))
                .toArray(float[][]::new);
        NumberWriter text = new NumberWriter();
        for (int i = 0; i < points[0].length; i++) {
            boolean valid = true;
            for (double[] axis : points) {
                text.append(axis[i], DIGITS).append(' ');
            }
            for (float[] plane : planes) {
                valid &= !Float.isNaN(plane[i]);
                text.append(Float.isNaN(plane[i]) ? 0 : plane[i], DIGITS).append(' ');
            }
            text.append(valid ? "1\n" : "0\n");
        }
        return text;
    }
}
