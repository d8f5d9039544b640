package org.pathline.io.result;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pathline.geometry.Mask;
import org.pathline.pipeline.ModelHeader;
import org.pathline.pipeline.Origin;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.statistics.Averages;
import org.pathline.statistics.FlowStatistics;
import org.pathline.statistics.MeanFlow;
import org.pathline.statistics.bins.Bins;

/** The model of a result of Flow Statistics: a sealed header, and one file of arrays that it vouches for. */
public final class AveragesFile {
    private static final int FORMAT_VERSION = 2;
    private static final String HEADER = "averages.json";
    private static final String ARRAYS = "averages.bin";
    private static final String MASK = "mask.bin";

    private record Contents(int formatVersion, ModelHeader header, Bins bins, int arrays, int mask) {}

    private AveragesFile() {}

    public static boolean existsIn(Path result) {
        return Files.isRegularFile(ModelFolder.of(result).resolve(HEADER));
    }

    /** Whether such a model may have a file of this name. */
    public static boolean owns(String name) {
        return List.of(HEADER, ARRAYS, MASK).contains(name);
    }

    public static void write(FlowStatistics statistics, Path result) {
        Path folder = Staging.makeFolder(ModelFolder.of(result));
        Averages averages = statistics.averages();
        int arrays = new ArrayWriter()
                .put("count", averages.count())
                .put("value", averages.value())
                .put("sigma", averages.sigma())
                .write(folder.resolve(ARRAYS));
        int mask = statistics
                .mask()
                .map(given -> MaskCodec.arrays(given).write(folder.resolve(MASK)))
                .orElse(0);
        Json.writeSealed(
                new Contents(FORMAT_VERSION, statistics.header(), averages.bins(), arrays, mask),
                folder.resolve(HEADER));
    }

    static Reconstruction open(Path result, Report report) {
        Path folder = ModelFolder.of(result);
        HeaderFile.version(folder.resolve(HEADER), FORMAT_VERSION);
        Contents contents = Json.readSealed(folder.resolve(HEADER), Contents.class);
        ArrayFile file = vouched(folder.resolve(ARRAYS), contents.arrays);
        int columns = Averages.names(contents.bins.dimensions()).size();
        Optional<Mask> mask = Optional.of(folder.resolve(MASK))
                .filter(any -> contents.header.bodies().masked())
                .map(path -> MaskCodec.read(vouched(path, contents.mask)));
        return MeanFlow.of(
                contents.header,
                report,
                new Averages(
                        contents.bins,
                        file.take("count", 1)[0],
                        file.take("value", columns),
                        file.take("sigma", columns)),
                new Origin(Optional.of(result.toAbsolutePath().normalize()), mask, List.of()));
    }

    private static ArrayFile vouched(Path path, int checksum) {
        ArrayFile file = ArrayFile.read(path);
        if (file.checksum() != checksum) {
            throw file.foreign();
        }
        return file;
    }
}
