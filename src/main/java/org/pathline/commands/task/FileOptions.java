package org.pathline.commands.task;

import java.nio.file.Path;
import java.util.List;
import org.pathline.options.Option;
import org.pathline.options.ValueType;

/** The files that tasks read and write. */
public final class FileOptions {
    public static final Option<Path> TRACKS = Option.of(
            "tracks",
            "Tracks",
            ValueType.path(ValueType.Kind.FILE_OR_FOLDER),
            "A track file, or a folder of per-frame files. In ImageJ also the title of an open table.");
    public static final Option<Path> RESULT = Option.of(
            "result",
            "Result folder",
            ValueType.path(ValueType.Kind.FOLDER),
            "A result folder. In ImageJ, the flow of the active image or the latest one by default.");
    public static final Option<Path> POINTS = Option.of(
            "points",
            "Points",
            ValueType.path(ValueType.Kind.FILE),
            "A table headed t,x,y,z, or t,x,y for planar data.");
    public static final Option<Path> MASK = Option.of(
            "mask",
            "Mask",
            ValueType.path(ValueType.Kind.FILE),
            "A TIFF image that is zero in the fluid and nowhere else. In ImageJ also the title of "
                    + "an open image, or roi for the selection. For walls that move, it has a frame for "
                    + "each frame of the tracks.");
    public static final Option<Path> MOTION = Option.of(
            "motion",
            "Motion of the bodies",
            ValueType.path(ValueType.Kind.FILE),
            "A table headed t,body,x,y,z and perhaps rx,ry,rz: each body's shift, and its rotation in "
                    + "radians about its first point.");
    public static final Option<Path> OUT =
            Option.of("out", "Save as", ValueType.path(ValueType.Kind.NEW_FILE), "The file to save.");
    /** The same key, for a task that writes a folder. */
    public static final Option<Path> OUT_FOLDER =
            Option.of("out", "Save in folder", ValueType.path(ValueType.Kind.NEW_FOLDER), "The folder to save in.");

    public static final Option<Boolean> OVERWRITE = Option.of(
                    "overwrite", "Overwrite", ValueType.FLAG, "Replace an earlier result of the same name.")
            .orElse(false);

    public static final Option<Boolean> RESUME = Option.of(
                    "resume",
                    "Resume an unfinished run",
                    ValueType.FLAG,
                    "Go on with an unfinished run of the same tracks and settings, if there is one.")
            .orElse(false);

    public static final List<Option<?>> OUTPUT = List.of(OUT, OVERWRITE);
    public static final List<Option<?>> OUTPUT_FOLDER = List.of(OUT_FOLDER, OVERWRITE);

    private FileOptions() {}
}
