package org.pathline.io.format;

import io.jhdf.api.Dataset;
import java.util.Arrays;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.BinaryFiles;
import org.pathline.io.source.Source;
import org.pathline.io.text.TextFile;
import org.pathline.tracks.Units;

/** The HDF5 file of proPTV: a dataset for each track, whose rows start with the frame, x, y and z. */
final class ProPtvFormat implements TrackFormat {
    @Override
    public String name() {
        return "proptv";
    }

    /** Also takes any HDF5 file that no other format knows, to say what is wrong with it. */
    @Override
    public boolean recognises(Source source) {
        return BinaryFiles.isHdf5(source);
    }

    @Override
    public void read(Source source, SampleTable samples) {
        samples.units(Units.UNNAMED, "");
        BinaryFiles.withHdf5(source, file -> {
            file.getChildren().forEach((name, node) -> {
                if (!name.matches("track_.*|\\d+")
                        || !(node instanceof Dataset dataset)
                        || dataset.getDimensions().length != 2
                        || dataset.getDimensions()[1] < 4) {
                    throw samples.error("it is HDF5, but not that of proPTV, flowtracks or 4D-PTV: "
                            + TextFile.quote(name) + " is no track");
                }
                double[] values = BinaryFiles.numbers(BinaryFiles.contents(source, dataset));
                for (int at = 0; at < values.length; at += dataset.getDimensions()[1]) {
                    samples.add(samples.track(name), values[at], Arrays.copyOfRange(values, at + 1, at + 4));
                }
            });
            return samples;
        });
    }
}
