package org.pathline.io.format;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.BinaryFiles;
import org.pathline.io.source.Source;
import org.pathline.io.text.NumberReader;

/** The HDF5 file of flowtracks and postptv: one compound table, in metres. */
final class FlowtracksFormat implements TrackFormat {
    @Override
    public String name() {
        return "flowtracks";
    }

    @Override
    public boolean recognises(Source source) {
        return BinaryFiles.hasEntry(source, "particles");
    }

    @Override
    public void read(Source source, SampleTable samples) {
        samples.units("m", "");
        BinaryFiles.withHdf5(source, file -> {
            Map<?, ?> fields = (Map<?, ?>) BinaryFiles.contents(source, file.getDatasetByPath("particles"));
            Function<String, double[]> field = name -> BinaryFiles.numbers(Optional.ofNullable(fields.get(name))
                    .orElseThrow(() -> samples.error("/particles has no field " + name)));
            double[] track = field.apply("trajid");
            double[] time = field.apply("time");
            double[] position = field.apply("pos");
            if (position.length != 3 * track.length) {
                throw samples.error("/particles does not have three coordinates in pos");
            }
            samples.numbered = Arrays.stream(time).allMatch(NumberReader::isWhole);
            for (int row = 0; row < track.length; row++) {
                samples.add(
                        (long) track[row],
                        time[row],
                        samples.numbered ? Double.NaN : time[row],
                        Arrays.copyOfRange(position, 3 * row, 3 * row + 3));
            }
            return samples;
        });
    }
}
