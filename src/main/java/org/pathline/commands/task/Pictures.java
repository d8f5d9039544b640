package org.pathline.commands.task;

import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.figure.Figure;
import org.pathline.figure.SliceOptions;
import org.pathline.figure.Typeface;
import org.pathline.io.export.FigureFormat;
import org.pathline.io.result.Hyperstacks;
import org.pathline.io.result.Staging;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Reconstruction;
import org.pathline.runtime.Lazy;
import org.pathline.runtime.MemoryBudget;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;
import org.pathline.volume.VolumeOptions;

/** One picture, or the frames of a movie, on their way into files or to a front door. */
public record Pictures(String title, int count, IntFunction<Figure> frame) {
    /** What changes from one picture to the next. */
    public enum Movie {
        NONE,
        TIME,
        ORBIT
    }

    public static final Option<Movie> MOVIE = Option.of(
                    "movie",
                    "Movie",
                    ValueType.choice(Movie.class),
                    "A movie over the volumes' times, or once round the z axis. F.tif saves a stack, and "
                            + "F.png the series F_0000.png.")
            .orElse(Movie.NONE);
    public static final Option<Integer> ORBIT_FRAMES = Option.of(
                    "orbit_frames", "Frames of an orbit", ValueType.count(2, 3600), "The pictures in an orbit.")
            .orElse(36);

    /** The times of the pictures that some options ask for. An orbit has one. */
    public static Grid grid(Reconstruction flow, Options options) {
        double time = SliceOptions.time(flow, options);
        if (options.get(MOVIE) != Movie.TIME
                && !options.texts(List.of(VolumeOptions.TIME_RANGE, VolumeOptions.TIME_STEP))
                        .isEmpty()) {
            throw new InputException("--time-range and --time-step need --movie time.");
        }
        return Grid.covering(
                flow,
                options.get(MOVIE) == Movie.TIME
                        ? options
                        : options.with(VolumeOptions.TIME_RANGE, List.of(time, time)));
    }

    /** Refuses at once a file that is taken, or of another kind. Takes the further endings that the caller serves. */
    public static void check(Request request, String... others) {
        List<String> endings = Stream.concat(Stream.of("png", "svg", "pdf", "tif"), Stream.of(others))
                .toList();
        request.outFile().filter(file -> !endings.contains(ending(file))).ifPresent(file -> {
            throw new InputException(file + ": the name must end in ." + String.join(", .", endings) + ".");
        });
    }

    public static String ending(Path file) {
        return file.toString().replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
    }

    /** Saves them if a file is asked for. They are handed on too, unless they are a movie that was saved. */
    public Outcome deliver(Request request) {
        Outcome outcome = new Outcome();
        Supplier<Figure> only = new Lazy<>(() -> frame.apply(0));
        Pictures reporting = new Pictures(title, count, index -> {
            request.progress().update("Drawing", (double) index / count);
            if (request.progress().cancelled()) {
                throw new CancellationException();
            }
            return count == 1 ? only.get() : frame.apply(index);
        });
        Optional<Path> out = request.outFile();
        out.ifPresent(file -> outcome.messages.add("Saved in " + reporting.save(file, request)));
        if (count == 1 || out.isEmpty()) {
            outcome.pictures.add(reporting::stack);
        }
        if (!Typeface.isAvailable()) {
            outcome.messages.add(Outcome.WARNING + "The picture has no lettering. Java needs fontconfig for that.");
        }
        return outcome;
    }

    /** Returns the names of the files. */
    private String save(Path file, Request request) {
        Optional<FigureFormat> format = FigureFormat.of(file);
        if (format.isEmpty()) {
            ImagePlus movie = virtualStack();
            Staging.writeFile(file, request.overwrite(), out -> Hyperstacks.encode(movie, movie.getFileInfo(), out));
            return file.toString();
        }
        List<Path> files = count == 1
                ? List.of(file)
                : IntStream.range(0, count)
                        .mapToObj(index -> Path.of(file.toString()
                                .replaceFirst("(?=\\.\\w+$)", String.format(Locale.ROOT, "_%04d", index))))
                        .toList();
        Staging.writeFiles(
                files, request.overwrite(), index -> out -> format.get().write(frame.apply(index), out));
        return count == 1
                ? file.toString()
                : files.get(0) + " to " + files.get(count - 1).getFileName();
    }

    private ImagePlus stack() {
        ImageProcessor first = new ColorProcessor(frame.apply(0).image());
        if (count > 1
                && !MemoryBudget.ofHeap()
                        .allows(MemoryBudget.Use.MODEL, (double) Integer.BYTES * first.getPixelCount() * count)) {
            throw new InputException("The movie is too large for the memory. Give --out, or a smaller --size.");
        }
        ImageStack stack = new ImageStack(first.getWidth(), first.getHeight());
        IntStream.range(0, count)
                .forEach(index -> stack.addSlice(
                        index == 0
                                ? first
                                : new ColorProcessor(frame.apply(index).image())));
        return new ImagePlus(title, stack);
    }

    /** Each picture is drawn when it is read. */
    private ImagePlus virtualStack() {
        ImageProcessor first = new ColorProcessor(frame.apply(0).image());
        VirtualStack stack = new VirtualStack(first.getWidth(), first.getHeight()) {
            @Override
            public ImageProcessor getProcessor(int n) {
                return n == 1 ? first : new ColorProcessor(frame.apply(n - 1).image());
            }

            @Override
            public int getSize() {
                return count;
            }

            @Override
            public String getSliceLabel(int n) {
                return "";
            }
        };
        stack.setBitDepth(24);
        return new ImagePlus(title, stack);
    }
}
