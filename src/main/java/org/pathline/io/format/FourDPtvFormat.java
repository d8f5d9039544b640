package org.pathline.io.format;

import java.util.Arrays;
import java.util.stream.Stream;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.BinaryFiles;
import org.pathline.io.source.Source;
import org.pathline.io.text.NumberReader;
import org.pathline.tracks.Units;

/** The HDF5 file of 4D-PTV: a dataset for each field, with all tracks end to end, and their lengths in L. */
final class FourDPtvFormat implements TrackFormat {
    @Override
    public String name() {
        return "4d-ptv";
    }

    @Override
    public boolean recognises(Source source) {
        return BinaryFiles.hasEntry(source, "L");
    }

    @Override
    public void read(Source source, SampleTable samples) {
        samples.units.set(Units.UNNAMED, "");
        double[][] fields = BinaryFiles.withHdf5(
                source,
                file -> Stream.of("L", "frames", "x", "y", "z")
                        .map(name -> BinaryFiles.column(source, file.getDatasetByPath(name)))
                        .map(column -> column.numbers(0, column.size()))
                        .toArray(double[][]::new));
        double total = Arrays.stream(fields[0]).sum();
        if (Arrays.stream(fields).skip(1).anyMatch(field -> field.length != total)
                || Arrays.stream(fields[0]).anyMatch(length -> length < 0 || !NumberReader.isWhole(length))) {
            throw samples.error("the lengths in /L do not add up to those of /frames, /x, /y and /z");
        }
        int row = 0;
        for (int track = 0; track < fields[0].length; track++) {
            for (int end = row + (int) fields[0][track]; row < end; row++) {
                samples.add(track + 1L, fields[1][row], new double[] {fields[2][row], fields[3][row], fields[4][row]});
            }
        }
    }
}
