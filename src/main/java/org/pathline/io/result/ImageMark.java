package org.pathline.io.result;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.File;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pathline.pipeline.Reconstruction;

/**
 * What an ImageJ image says of the flow that it shows. The flow is named in its calibration, which ImageJ passes on to
 * all that it derives from the image. The place of each plane is in that plane's label, which follows the plane.
 */
public final class ImageMark {
    private static final String PREFIX = "Pathline ";
    // Starts a line of the image's info. A property of our own would make ImageJ lose a single slice's label.
    private static final String FOLDER = "Pathline result: ";
    private static final String NO_TIME = "none";
    private static final String NUMBER = "-?\\d+(?:\\.\\d+)?";
    private static final Pattern LABEL =
            Pattern.compile("(\\w+) \\[.*](?: z=(" + NUMBER + "))? t=(" + NUMBER + "|" + NO_TIME + ")");
    private static final MathContext DIGITS = new MathContext(15);

    /** What a plane's label says. Planar flows have no z, nor have the files of releases before 0.5. */
    public record Label(String channel, OptionalDouble z, double time) {
        String text(String unit) {
            return channel + " [" + unit + "]" + (z.isPresent() ? " z=" + plain(z.getAsDouble()) : "") + " t="
                    + (Double.isNaN(time) ? NO_TIME : plain(time));
        }
    }

    private ImageMark() {}

    public static void mark(Calibration calibration, String fingerprint) {
        calibration.info = PREFIX + fingerprint;
    }

    /** That of the flow from which the image, or the one that it was derived from, was sampled. */
    public static Optional<String> fingerprint(ImagePlus image) {
        return Optional.ofNullable(image.getLocalCalibration().info)
                .filter(info -> info.startsWith(PREFIX))
                .map(info -> info.substring(PREFIX.length()));
    }

    /** Takes an index into the stack, from 1. */
    public static Optional<Label> label(ImagePlus image, int plane) {
        return Optional.ofNullable(image.getStack().getSliceLabel(plane))
                .map(LABEL::matcher)
                .filter(Matcher::matches)
                .map(label -> new Label(
                        label.group(1),
                        label.group(2) == null
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(Double.parseDouble(label.group(2))),
                        label.group(3).equals(NO_TIME) ? Double.NaN : Double.parseDouble(label.group(3))));
    }

    /** Whether the image was sampled from any flow. */
    public static boolean isOn(ImagePlus image) {
        return fingerprint(image).isPresent() || label(image, 1).isPresent();
    }

    /** Lets the image, its duplicates and the files that they are saved in find a saved flow again. */
    public static void noteFolder(ImagePlus image, Reconstruction flow) {
        flow.origin()
                .folder()
                .ifPresent(folder -> image.setProperty(
                        "Info",
                        Stream.concat(info(image).filter(line -> !line.startsWith(FOLDER)), Stream.of(FOLDER + folder))
                                .collect(Collectors.joining("\n"))));
    }

    /** Where the image's flow may be saved: where it notes, or around its file. A result's own files note no path. */
    public static Stream<Path> folders(ImagePlus image) {
        Optional<Path> around = Optional.ofNullable(image.getOriginalFileInfo())
                .map(file -> file.directory)
                .map(directory -> Path.of(directory).toAbsolutePath().normalize())
                .filter(directory -> directory.endsWith("volumes"))
                .map(Path::getParent);
        return Stream.concat(
                around.stream(),
                info(image)
                        .filter(line -> line.startsWith(FOLDER))
                        .map(line -> new File(line.substring(FOLDER.length())))
                        .filter(File::exists)
                        .map(File::toPath));
    }

    /** The image's flow, if one of some folders holds it. */
    public static Optional<Reconstruction> savedFlow(ImagePlus image, Stream<Path> folders) {
        return folders.distinct()
                .filter(ResultFolder::existsIn)
                .map(ResultFolder::open)
                .filter(flow ->
                        fingerprint(image).map(flow.fingerprint()::equals).orElseGet(() -> isOn(image)))
                .findFirst();
    }

    private static Stream<String> info(ImagePlus image) {
        return Stream.ofNullable(image.getInfoProperty()).flatMap(String::lines);
    }

    private static String plain(double value) {
        return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
    }
}
