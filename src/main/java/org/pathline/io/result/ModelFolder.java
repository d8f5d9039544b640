package org.pathline.io.result;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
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

/** The model/ folder of a result: a header, three files for each frame, and a list of their checksums. */
public final class ModelFolder implements ModelStore {
    private static final String MASK = "mask.bin";
    private static final String CHECKSUMS = "checksums.bin";
    private static final String PARTICLES = "particles";
    private static final String FIELD = "field";
    private static final String PRESSURE = "pressure";
    private static final String TIME_DERIVATIVE = "time_derivative/";
    private static final Pattern OWN_FILE =
            Pattern.compile("model\\.json|(mask|checksums|(particles|field|pressure)-(0|[1-9]\\d*))\\.bin");

    private final Path folder;
    private final int dimensions;
    // By the kind of file, and then by frame. Empty while the model is being written, and for the earlier formats.
    private final Map<String, long[]> checksums = new HashMap<>();

    public ModelFolder(Path result, int dimensions) {
        folder = of(result);
        this.dimensions = dimensions;
    }

    /** A finished model, which reads only the files that its header vouches for. */
    static ModelFolder open(Path result, HeaderFile.Contents contents) {
        ModelFolder model = new ModelFolder(result, contents.header().scales().origin().length);
        if (contents.checksums() != null) {
            ArrayFile list = ArrayFile.read(model.folder.resolve(CHECKSUMS));
            if (list.checksum() != contents.checksums()) {
                throw list.foreign();
            }
            Stream.of(PARTICLES, FIELD, PRESSURE, MASK).forEach(kind -> model.checksums.put(kind, list.whole(kind)));
        }
        return model;
    }

    public static Path of(Path result) {
        return result.resolve("model");
    }

    public static boolean existsIn(Path result) {
        return Files.isRegularFile(of(result).resolve(HeaderFile.NAME));
    }

    /** Whether a model may have a file of this name. */
    public static boolean owns(String name) {
        return OWN_FILE.matcher(name).matches();
    }

    /** Makes the folder, and saves any mask. */
    public void begin(Optional<Mask> mask) {
        Staging.makeFolder(folder);
        mask.ifPresent(given -> MaskCodec.arrays(given).write(folder.resolve(MASK)));
    }

    /** Adds the header to the frames that were written. */
    public void finish(ModelHeader header, List<FrameChecksums> frames, Optional<Mask> mask) {
        int list = new ArrayWriter()
                .putWhole(
                        PARTICLES,
                        frames.stream().mapToLong(FrameChecksums::particles).toArray())
                .putWhole(
                        FIELD, frames.stream().mapToLong(FrameChecksums::field).toArray())
                .putWhole(
                        PRESSURE,
                        frames.stream().mapToLong(FrameChecksums::pressure).toArray())
                .putWhole(
                        MASK,
                        mask.stream()
                                .mapToLong(
                                        given -> (int) MaskCodec.arrays(given).checksum())
                                .toArray())
                .write(folder.resolve(CHECKSUMS));
        HeaderFile.write(header, list, folder.resolve(HeaderFile.NAME));
    }

    /** Takes no field for a frame that shares that of frame 0. */
    public FrameChecksums write(int frame, FittedParticles particles, Optional<FittedField> field) {
        return new FrameChecksums(
                arrays(particles).write(file(PARTICLES, frame)),
                field.map(own -> arrays(own).write(file(FIELD, frame))).orElse(0),
                field.map(own -> FieldCodecs.SCALAR
                                .write(own.pressure(), new ArrayWriter())
                                .write(file(PRESSURE, frame)))
                        .orElse(0));
    }

    /** Whether the files of a frame are still those that were written. */
    public boolean holds(int frame, FrameChecksums written) {
        try {
            return Map.of(PARTICLES, written.particles(), FIELD, written.field(), PRESSURE, written.pressure())
                    .entrySet()
                    .stream()
                    .allMatch(kind -> kind.getValue() == 0
                            || ArrayFile.read(file(kind.getKey(), frame)).checksum() == kind.getValue());
        } catch (InputException e) {
            return false;
        }
    }

    private ArrayFile read(String kind, int frame) {
        ArrayFile file = ArrayFile.read(kind.equals(MASK) ? folder.resolve(MASK) : file(kind, frame));
        if (checksums.containsKey(kind) && checksums.get(kind)[frame] != file.checksum()) {
            throw file.foreign();
        }
        return file;
    }

    private static ArrayWriter arrays(FittedParticles particles) {
        return new ArrayWriter()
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
                .put("measured", particles.measured().orElseThrow());
    }

    @Override
    public FittedParticles particles(int frame) {
        ArrayFile file = read(PARTICLES, frame);
        Verdict[] verdict =
                Arrays.stream(file.whole("verdict")).mapToObj(Verdict::ofCode).toArray(Verdict[]::new);
        return new FittedParticles(
                file.whole("track"),
                verdict,
                file.take("position", dimensions),
                file.take("velocity", dimensions),
                file.take("acceleration", dimensions),
                file.take("position_variance", dimensions),
                Optional.of("measured").filter(file::has).map(name -> file.take(name, dimensions)));
    }

    private static ArrayWriter arrays(FittedField field) {
        ArrayWriter file = new ArrayWriter()
                .put("support", field.support().points())
                .put("reach", field.support().reach())
                .put("shared_variance", field.sharedVariance());
        FieldCodecs.VELOCITY.write(field.velocity(), file);
        field.timeDerivative().ifPresent(rate -> FieldCodecs.VELOCITY.write(rate, file.under(TIME_DERIVATIVE)));
        return file;
    }

    @Override
    public FittedField field(int frame, Bodies bodies) {
        ArrayFile file = read(FIELD, frame);
        double[][] points = file.take("support", dimensions);
        double[] reach = file.take("reach", 1)[0];

        return new FittedField(
                FieldCodecs.VELOCITY.read(file, dimensions, bodies),
                file.under(TIME_DERIVATIVE).map(rate -> FieldCodecs.VELOCITY.read(rate, dimensions, bodies)),
                FieldCodecs.SCALAR.read(read(PRESSURE, frame), dimensions, bodies),
                // Format version 1 has none.
                file.has("shared_variance") ? file.take("shared_variance", 1)[0][0] : 0,
                new Support(points, reach));
    }

    public Optional<Mask> readMask(boolean masked) {
        return Optional.of(MASK).filter(kind -> masked).map(kind -> MaskCodec.read(read(kind, 0)));
    }

    private Path file(String kind, int frame) {
        return folder.resolve(kind + "-" + frame + ".bin");
    }
}
