package org.pathline.io.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.pathline.field.Support;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Mask;
import org.pathline.pipeline.FittedField;
import org.pathline.pipeline.FittedParticles;
import org.pathline.pipeline.ModelHeader;
import org.pathline.pipeline.ModelStore;
import org.pathline.tracks.InputException;
import org.pathline.trajectory.Verdict;

/** The model/ folder of a result: a header, and three files for each frame. */
public final class ModelFolder implements ModelStore {
    static final int FORMAT_VERSION = 4;

    private static final String HEADER = "model.json";
    private static final String MASK = "mask.bin";

    private static final String TIME_DERIVATIVE = "time_derivative/";

    private final Path folder;
    private final int dimensions;

    private record Versioned(int formatVersion) {}

    private record Contents(int formatVersion, ModelHeader header) {}

    public ModelFolder(Path result, int dimensions) {
        folder = of(result);
        this.dimensions = dimensions;
    }

    static Path of(Path result) {
        return result.resolve("model");
    }

    public static boolean existsIn(Path result) {
        return Files.isRegularFile(of(result).resolve(HEADER));
    }

    static ModelHeader readHeader(Path result) {
        if (!existsIn(result)) {
            throw new InputException(result + ": this is not a Pathline result. It has no model/" + HEADER + ".");
        }
        Path file = of(result).resolve(HEADER);
        int version = Json.read(file, Versioned.class).formatVersion;
        if (version > FORMAT_VERSION) {
            throw new InputException(
                    file + ": its format version " + version + " is newer than this Pathline reads. Update Pathline.");
        }
        ModelHeader header = Json.read(file, Contents.class).header;
        if (header == null
                || Stream.of(
                                header.scales(),
                                header.timeline(),
                                header.units(),
                                header.bounds(),
                                header.timing(),
                                header.gradient(),
                                header.fluid(),
                                header.bodies())
                        .anyMatch(Objects::isNull)) {
            throw new InputException(file + ": it is damaged.");
        }
        return header;
    }

    /** Makes the folder, and saves any mask. */
    public void begin(Optional<Mask> mask) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        mask.ifPresent(given -> arrays(given).write(folder.resolve(MASK)));
    }

    public static void writeHeader(Path result, ModelHeader header) {
        Json.write(new Contents(FORMAT_VERSION, header), of(result).resolve(HEADER));
    }

    /** Takes no field for a frame that shares that of frame 0. */
    public void write(int frame, FittedParticles particles, Optional<FittedField> field) {
        write(frame, particles);
        field.ifPresent(own -> write(frame, own));
    }

    private void write(int frame, FittedParticles particles) {
        new ArrayWriter()
                .putWhole("track", particles.track())
                .putWhole(
                        "verdict",
                        Arrays.stream(particles.verdict())
                                .mapToLong(Verdict::code)
                                .toArray())
                .put("position", particles.position())
                .put("velocity", particles.velocity())
                .put("acceleration", particles.acceleration())
                .put("position_variance", particles.positionVariance())
                .write(file("particles", frame));
    }

    @Override
    public FittedParticles particles(int frame) {
        ArrayFile file = ArrayFile.read(file("particles", frame));
        Verdict[] verdict =
                Arrays.stream(file.whole("verdict")).mapToObj(Verdict::ofCode).toArray(Verdict[]::new);
        return new FittedParticles(
                file.whole("track"),
                verdict,
                file.take("position", dimensions),
                file.take("velocity", dimensions),
                file.take("acceleration", dimensions),
                file.take("position_variance", dimensions));
    }

    private void write(int frame, FittedField field) {
        ArrayWriter file = new ArrayWriter()
                .put("support", field.support().points())
                .put("reach", field.support().reach())
                .put("shared_variance", field.sharedVariance());
        FieldCodecs.VELOCITY.write(field.velocity(), file);
        field.timeDerivative().ifPresent(rate -> FieldCodecs.VELOCITY.write(rate, file.under(TIME_DERIVATIVE)));
        file.write(file("field", frame));
        FieldCodecs.SCALAR.write(field.pressure(), new ArrayWriter()).write(file("pressure", frame));
    }

    @Override
    public FittedField field(int frame, Bodies bodies) {
        ArrayFile file = ArrayFile.read(file("field", frame));
        double[][] points = file.take("support", dimensions);
        double[] reach = file.take("reach", 1)[0];

        return new FittedField(
                FieldCodecs.VELOCITY.read(file, dimensions, bodies),
                file.under(TIME_DERIVATIVE).map(rate -> FieldCodecs.VELOCITY.read(rate, dimensions, bodies)),
                FieldCodecs.SCALAR.read(ArrayFile.read(file("pressure", frame)), dimensions, bodies),
                // Format version 1 has none.
                file.has("shared_variance") ? file.take("shared_variance", 1)[0][0] : 0,
                new Support(points, reach));
    }

    public static ArrayWriter arrays(Mask mask) {
        return new ArrayWriter()
                .put("origin", mask.origin())
                .put("spacing", mask.spacing())
                .putWhole("size", Arrays.stream(mask.size()).asLongStream().toArray())
                .putWhole("solid", mask.solid().toLongArray());
    }

    public Optional<Mask> readMask(boolean masked) {
        return Optional.of(folder.resolve(MASK))
                .filter(file -> masked)
                .map(ArrayFile::read)
                .map(file -> new Mask(
                        file.take("origin", 1)[0],
                        file.take("spacing", 1)[0],
                        Arrays.stream(file.whole("size"))
                                .mapToInt(Math::toIntExact)
                                .toArray(),
                        BitSet.valueOf(file.whole("solid"))));
    }

    private Path file(String kind, int frame) {
        return folder.resolve(kind + "-" + frame + ".bin");
    }
}
