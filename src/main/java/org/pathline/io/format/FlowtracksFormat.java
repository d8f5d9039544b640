package org.pathline.io.format;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.BinaryFiles;
import org.pathline.io.source.Column;
import org.pathline.io.source.Source;
import org.pathline.io.text.NumberReader;

/** The HDF5 file of flowtracks and postptv: one compound table, which states no unit. */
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
        samples.units.usualLength = "m";
        BinaryFiles.withHdf5(source, file -> {
            Map<?, ?> fields = (Map<?, ?>) BinaryFiles.contents(source, file.getDatasetByPath("particles"));
            Function<String, Column> field = name -> Column.of(Optional.ofNullable(fields.get(name))
                    .orElseThrow(() -> samples.error("/particles has no field " + name)));
            Column track = field.apply("trajid");
            Column time = field.apply("time");
            Column position = field.apply("pos");
            if (position.size() != 3 * track.size()) {
                throw samples.error("/particles does not have three coordinates in pos");
            }
            samples.numbered =
                    IntStream.range(0, time.size()).mapToDouble(time::number).allMatch(NumberReader::isWhole);
            for (int row = 0; row < track.size(); row++) {
                samples.add(
                        samples.ids.of(track.text(row)),
                        time.number(row),
                        samples.numbered ? Double.NaN : time.number(row),
                        position.numbers(3 * row, 3));
            }
            return samples;
        });
    }
}
