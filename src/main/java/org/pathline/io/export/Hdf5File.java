package org.pathline.io.export;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.pathline.runtime.MemoryBudget;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;
import org.pathline.volume.Volume;

/** Volumes as HDF5: a dataset for each, indexed [time][channel][z][y][x], and one for each coordinate. */
public final class Hdf5File {
    private Hdf5File() {}

    /** The library writes from memory, so a long series is split by time: NAME_00000.h5 and so on. */
    public static void write(List<Volume> volumes, Path folder, String name, MemoryBudget memory) {
        Grid grid = volumes.get(0).grid();
        int times = grid.times().length;
        double bytes = (double) Float.BYTES
                * grid.planeSize()
                * volumes.stream().mapToLong(Volume::planeCount).sum()
                / times;
        int each = (int) (Math.min(Integer.MAX_VALUE, memory.bytesFor(MemoryBudget.Use.MODEL)) / bytes);
        if (each == 0) {
            throw new InputException("The volumes of one time are too large for HDF5. Use --to vtk or --to zarr.");
        }
        for (int first = 0; first < times; first += Math.min(each, times)) {
            Path file = folder.resolve(name + (each < times ? String.format(Locale.ROOT, "_%05d", first) : "") + ".h5");
            try {
                write(
                        volumes,
                        first,
                        grid.at(Arrays.copyOfRange(grid.times(), first, first + Math.min(each, times - first))),
                        file);
            } catch (HdfException e) {
                throw e.getCause() instanceof IOException cause ? new UncheckedIOException(cause) : e;
            }
        }
    }

    /** Takes the index of the first time, and the grid from there on. */
    private static void write(List<Volume> volumes, int first, Grid grid, Path file) {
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
                WritableDataset dataset = hdf.putDataset(volume.legend().key(), nested(volume, first, grid));
                dataset.putAttribute("unit", volume.legend().unit());
                dataset.putAttribute(
                        "channels", String.join(",", volume.legend().channels()));
            }
        }
    }

    private static float[][][][][] nested(Volume volume, int first, Grid grid) {
        int width = grid.size()[0];
        float[][][][][] values =
                new float[grid.times().length][volume.legend().channels().size()][grid.slices()][grid.size()[1]][];
        for (int time = 0; time < values.length; time++) {
            for (int slice = 0; slice < grid.slices(); slice++) {
                for (int channel = 0; channel < values[time].length; channel++) {
                    float[] plane = volume.plane(channel, slice, first + time);
                    Arrays.setAll(
                            values[time][channel][slice], y -> Arrays.copyOfRange(plane, y * width, (y + 1) * width));
                }
            }
        }
        return values;
    }
}
