package org.pathline.io.export;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;
import org.pathline.volume.Volume;

/** Volumes as HDF5: a dataset for each, indexed [time][channel][z][y][x], and one for each coordinate. */
public final class Hdf5File {
    private Hdf5File() {}

    public static void write(List<Volume> volumes, Path file) {
        Grid grid = volumes.get(0).grid();
        if (volumes.stream()
                .anyMatch(volume -> volume.isVirtual()
                        || (long) volume.planeCount() * grid.planeSize() > Integer.MAX_VALUE / Float.BYTES)) {
            throw new InputException("HDF5 is written from memory, and these volumes are too large for that. Export a "
                    + "shorter --time-range, or use --to vtk.");
        }
        try (WritableHdfFile hdf = HdfFile.write(file)) {
            hdf.putDataset("t", grid.times()).putAttribute("unit", grid.units().time());
            IntStream.range(0, grid.dimensions())
                    .forEach(axis -> hdf.putDataset(
                                    "xyz".substring(axis, axis + 1),
                                    IntStream.range(0, grid.size()[axis])
                                            .mapToDouble(i -> grid.coordinate(axis, i))
                                            .toArray())
                            .putAttribute("unit", grid.units().length()));
            for (Volume volume : volumes) {
                WritableDataset dataset = hdf.putDataset(volume.legend().key(), nested(volume));
                dataset.putAttribute("unit", volume.legend().unit());
                dataset.putAttribute(
                        "channels", String.join(",", volume.legend().channels()));
            }
        }
    }

    private static float[][][][][] nested(Volume volume) {
        Grid grid = volume.grid();
        int width = grid.size()[0];
        float[][][][][] values =
                new float[grid.times().length][volume.legend().channels().size()][grid.slices()][grid.size()[1]][];
        for (int time = 0; time < values.length; time++) {
            for (int slice = 0; slice < grid.slices(); slice++) {
                for (int channel = 0; channel < values[time].length; channel++) {
                    float[] plane = volume.plane(channel, slice, time);
                    Arrays.setAll(
                            values[time][channel][slice], y -> Arrays.copyOfRange(plane, y * width, (y + 1) * width));
                }
            }
        }
        return values;
    }
}
