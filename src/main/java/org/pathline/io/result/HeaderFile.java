package org.pathline.io.result;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathline.pipeline.ModelHeader;
import org.pathline.pipeline.Scales;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Timeline;

/** model.json. From format version 5 on, it vouches for itself and for every other file of its model. */
final class HeaderFile {
    static final String NAME = "model.json";
    static final int FORMAT_VERSION = 9;

    private static final int FIRST_SEALED = 5;

    private record Versioned(int formatVersion) {}

    /**
     * What the file holds.
     *
     * @param checksums that of checksums.bin; absent before format version 5
     */
    record Contents(
            int formatVersion, ModelHeader header, @Nullable Integer checksums) {}

    private HeaderFile() {}

    static void write(ModelHeader header, int checksums, Path file) {
        Json.writeSealed(new Contents(FORMAT_VERSION, header, checksums), file);
    }

    /** That of a header, which is refused if it is later than the latest known. */
    static int version(Path file, int latest) {
        int version = Json.read(file, Versioned.class).formatVersion;
        if (version > latest) {
            throw new InputException(
                    file + ": its format version " + version + " is newer than this Pathline reads. Update Pathline.");
        }
        return version;
    }

    static Contents read(Path file) {
        int version = version(file, FORMAT_VERSION);
        Contents contents =
                version >= FIRST_SEALED ? Json.readSealed(file, Contents.class) : Json.read(file, Contents.class);
        if (version < 1 || !isWhole(contents.header) || !isSound(contents.header)) {
            throw new InputException(file + ": it is damaged.");
        }
        return contents;
    }

    /** Gson leaves a part null if its key is missing. */
    private static boolean isWhole(@Nullable ModelHeader header) {
        return header != null
                && allPresent(
                        header.scales(),
                        header.timeline(),
                        header.units(),
                        header.bounds(),
                        header.timing(),
                        header.gradient(),
                        header.fluid(),
                        header.bodies())
                && allPresent(
                        header.scales().origin(),
                        header.timeline().time(),
                        header.timeline().number(),
                        header.units().length(),
                        header.units().time(),
                        header.bounds().min(),
                        header.bounds().max(),
                        header.bodies().shapes(),
                        header.bodies().wall(),
                        header.bodies().velocity());
    }

    private static boolean allPresent(@Nullable Object... parts) {
        return Stream.of(parts).allMatch(Objects::nonNull);
    }

    /** And it leaves a number 0. */
    private static boolean isSound(ModelHeader header) {
        Scales scales = header.scales();
        Timeline timeline = header.timeline();
        int axes = scales.origin().length;
        Box bounds = header.bounds();
        return (axes == 2 || axes == 3)
                && Stream.of(bounds.min(), bounds.max(), header.bodies().velocity())
                        .allMatch(vector -> vector.length == axes)
                && IntStream.range(0, axes).allMatch(axis -> bounds.side(axis) >= 0)
                && DoubleStream.of(
                                scales.length(),
                                scales.step(),
                                header.patchRadius(),
                                header.fluid().stressFactor(),
                                bounds.diagonal())
                        .allMatch(size -> size > 0 && Double.isFinite(size))
                && timeline.size() > 0
                && timeline.size() == timeline.number().length
                && scales.epoch() == timeline.time()[0]
                && IntStream.range(1, timeline.size()).allMatch(i -> timeline.time()[i] > timeline.time()[i - 1]);
    }
}
