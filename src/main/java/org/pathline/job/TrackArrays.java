package org.pathline.job;

import java.nio.file.Files;
import org.pathline.io.result.ArrayFile;
import org.pathline.io.result.ArrayWriter;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Frame;
import org.pathline.tracks.InputException;

/** The measured frames of a job, each in a file, so that a shard reads only those near its own. */
final class TrackArrays {
    private TrackArrays() {}

    static ArrayWriter of(Frame frame) {
        return new ArrayWriter()
                .putWhole("track", frame.track())
                .put("values", Columns.beside(frame.position(), frame.velocity()));
    }

    static Frame read(JobFolder folder, int index, int dimensions) {
        if (!Files.exists(folder.tracks(index))) {
            throw new InputException(
                    folder.root + " lacks the tracks. Go on with the command that began it, and --resume.");
        }
        ArrayFile file = ArrayFile.read(folder.tracks(index));
        long[] track = file.whole("track");
        double[][] position = file.take("values", dimensions, track.length);
        double[][] velocity = file.take("values", dimensions);
        return new Frame(track, position, velocity[0].length > 0 ? velocity : new double[0][]);
    }
}
