package org.pathline.job;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathline.fit.Blocks;
import org.pathline.fit.Tuning;
import org.pathline.geometry.Bodies;
import org.pathline.io.result.Json;
import org.pathline.io.result.MaskCodec;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.Build;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Provenance;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;
import org.pathline.volume.VolumeOptions;

/**
 * What a process has to know to take up a job.
 *
 * @param fingerprint of the tracks and the settings
 * @param options the text of those that were given
 */
record JobDescription(
        String version,
        String build,
        String fingerprint,
        Map<String, String> options,
        Timeline timeline,
        Units units,
        Provenance provenance,
        int dimensions,
        Bodies.Description bodies,
        Tuning tuning) {
    private static final List<Option<?>> FITTING = Settings.OPTIONS.stream()
            .filter(option -> !option.equals(Settings.THREADS))
            .toList();
    private static final List<Option<?>> SAVED =
            Stream.concat(FITTING.stream(), VolumeOptions.OPTIONS.stream()).toList();

    private record Maker(String version, @Nullable String build) {
        static final Maker CURRENT = new Maker(Build.CURRENT.version(), Build.CURRENT.id());
    }

    static JobDescription of(Tracks tracks, Settings settings, Tuning tuning) {
        return new JobDescription(
                Build.CURRENT.version(),
                Build.CURRENT.id(),
                fingerprint(tracks, settings),
                settings.options().texts(SAVED),
                tracks.timeline(),
                tracks.units(),
                tracks.provenance(),
                tracks.dimensions(),
                settings.bodies(tracks.dimensions()),
                tuning);
    }

    static JobDescription read(JobFolder folder) {
        if (!folder.isBegun()) {
            throw new InputException("There is no job in " + folder.root + ". Run tune first.");
        }
        // The rest of another build's description may have any form.
        Maker maker = Json.read(folder.description(), Maker.class);
        if (!maker.equals(Maker.CURRENT)) {
            throw new InputException(folder.root + " was begun by Pathline " + maker.version
                    + (maker.build == null ? "" : " (build " + maker.build + ")")
                    + ", and only that can finish it. This is " + Build.CURRENT
                    + ". To start again, run it anew with --overwrite and no --resume.");
        }
        return Json.readSealed(folder.description(), JobDescription.class);
    }

    /** Whether a job that no other build has begun cannot be read. */
    static boolean isDamaged(JobFolder folder) {
        try {
            if (Json.read(folder.description(), Maker.class).equals(Maker.CURRENT)) {
                read(folder);
            }
            return false;
        } catch (InputException e) {
            return true;
        }
    }

    /** The number of the first frame in each block. */
    long[] blockStarts() {
        Blocks blocks = tuning.blocks();
        return IntStream.range(0, blocks.count())
                .mapToLong(block -> timeline.number()[blocks.first(block)])
                .toArray();
    }

    /** The saved options, and for the rest those of a later call. */
    Options optionsOver(Options later) {
        return later.withTexts(SAVED, options);
    }

    boolean isFor(Tracks tracks, Settings settings) {
        return fingerprint.equals(fingerprint(tracks, settings));
    }

    private static String fingerprint(Tracks tracks, Settings settings) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(Json.text(List.of(
                            settings.options().describe(FITTING),
                            tracks.timeline(),
                            tracks.units(),
                            settings.bodies(tracks.dimensions())))
                    .getBytes(StandardCharsets.UTF_8));
            for (int frame = 0; frame < tracks.timeline().size(); frame++) {
                digest.update(ByteBuffer.allocate(Long.BYTES)
                        .putLong(TrackArrays.of(tracks.frame(frame)).checksum())
                        .array());
            }
            settings.mask()
                    .ifPresent(mask -> digest.update(ByteBuffer.allocate(Long.BYTES)
                            .putLong(MaskCodec.arrays(mask).checksum())
                            .array()));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
