package org.pathline.io.format;

import io.jhdf.api.Dataset;
import java.nio.file.Path;
import java.util.List;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.BinaryFiles;
import org.pathline.io.source.Column;
import org.pathline.io.source.Source;
import org.pathline.io.text.TextFile;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Units;

/**
 * The HDF5 files of proPTV: a dataset for each track, whose rows start with the frame, x, y and z. A run keeps the
 * tracks that last to its end in one file, and those that end earlier in a file for each frame.
 */
final class ProPtvFormat implements TrackFormat {
    private static final String LASTING = "tracks\\.hdf5";
    private static final String BROKEN = "tracks_broken\\d+\\.hdf5";

    @Override
    public String name() {
        return "proptv";
    }

    /** Also takes any HDF5 file that no other format knows, to say what is wrong with it. */
    @Override
    public boolean recognises(Source source) {
        return BinaryFiles.isHdf5(source)
                || (source.isFolder() && !source.files(LASTING).isEmpty());
    }

    @Override
    public void read(Source source, SampleTable samples) {
        samples.units.set(Units.UNNAMED, "");
        if (source.files(LASTING).isEmpty()) {
            read(source, "", samples);
            // Its later steps can be told to take them in, or not.
            if (!source.files("tracks_.*\\.hdf5").isEmpty()) {
                samples.count(
                        "files passed over: broken tracks, which are read with tracks.hdf5",
                        source.folder().files(BROKEN).size()
                                - source.files(BROKEN).size());
            }
            return;
        }
        read(new Source(source.files(LASTING).get(0), source.options), "", samples);
        List<Path> broken = source.folder().files(BROKEN);
        samples.count("files read too: broken tracks", broken.size());
        // The last of them repeats the names of the lasting tracks.
        broken.forEach(file -> read(new Source(file, source.options), file.getFileName() + ":", samples));
    }

    private static void read(Source source, String prefix, SampleTable samples) {
        BinaryFiles.withHdf5(source, file -> {
            file.getChildren().forEach((name, node) -> {
                if (!name.matches("track_.*|\\d+")
                        || !(node instanceof Dataset dataset)
                        || dataset.getDimensions().length != 2
                        || dataset.getDimensions()[1] < 4) {
                    throw new InputException(
                            source.path + ": it is HDF5, but not that of proPTV, flowtracks, 4D-PTV or pandas: "
                                    + TextFile.quote(name) + " is no track.");
                }
                Column values = BinaryFiles.column(source, dataset);
                for (int at = 0; at < values.size(); at += dataset.getDimensions()[1]) {
                    samples.add(samples.ids.of(prefix + name), values.number(at), values.numbers(at + 1, 3));
                }
            });
            return samples;
        });
    }
}
