package org.pathline.commands.catalogue;

import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.io.result.ImageMark;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;

/**
 * Checks that an image of a flow lies where it says. ImageJ keeps the calibration through Reslice, Flip, Size and the
 * like, so only the pixels can tell. They must follow the flow's values in order, as they still do after a change of
 * contrast, type or colour.
 */
final class PixelCheck {
    private static final int PIXELS = 1000;
    private static final int FEWEST_PIXELS = 10;
    // Taken in the order of the flow's values, the pixels may jump by this share of their ranks on average.
    private static final double ROUGHNESS = 0.02;
    // A colour table may sweep through the ranks of its colours so often.
    private static final int SWEEPS = 3;

    private enum Finding {
        AGREES,
        DISAGREES,
        CANNOT_TELL
    }

    private PixelCheck() {}

    /** Takes the image's own flow. Without that, or if its quantity cannot be computed again, labels are believed. */
    static void require(ImagePlace place, Optional<Reconstruction> flow) {
        int[] planes = IntStream.concat(
                        IntStream.of(place.currentPlane()), IntStream.of(Columns.spread(place.planes(), 3)))
                .distinct()
                .toArray();
        List<Finding> findings = flow.stream()
                .flatMap(own -> IntStream.of(planes).mapToObj(plane -> check(place, plane, own)))
                .toList();
        boolean labelled =
                IntStream.of(planes).allMatch(plane -> place.label(plane).isPresent());
        if (findings.contains(Finding.DISAGREES) || !(labelled || findings.contains(Finding.AGREES))) {
            throw new InputException("The place of " + place.image.getTitle() + " in its flow is lost: "
                    + (labelled
                            ? "its pixels are not the flow's values where they say they lie."
                            : "its slices no longer say where and when they lie.")
                    + " Reslice, Z Project, Size, Flip and filters do that. "
                    + "Use the volume itself, a duplicate or a crop;"
                    + " Sample Volumes makes one on any other grid.");
        }
    }

    private static Finding check(ImagePlace place, int plane, Reconstruction flow) {
        Grid grid = place.grid(plane);
        int[] pixels = new SplittableRandom(1)
                .ints(PIXELS, 0, grid.planeSize())
                .distinct()
                .toArray();
        double[][] points = new double[grid.dimensions()][pixels.length];
        int width = grid.size()[0];
        IntStream.range(0, points.length)
                .forEach(axis -> Arrays.setAll(
                        points[axis],
                        i -> grid.coordinate(
                                axis,
                                axis == 0 ? pixels[i] % width : axis == 1 ? Math.floorDiv(pixels[i], width) : 0)));
        Reading reading = Reading.probe(flow, grid.times()[0], points, Options.NONE);
        ImageProcessor shown = place.image.getStack().getProcessor(place.stackIndex(plane));
        double[] values = IntStream.of(pixels).mapToDouble(shown::getf).toArray();
        Optional<String> channel = place.label(plane).map(ImageMark.Label::channel);
        List<Finding> ofChannels = new ArrayList<>();
        // FTLE depends on an option that the image does not know.
        Set<Quantity> known = EnumSet.complementOf(EnumSet.of(Quantity.FTLE));
        known.removeIf(
                quantity -> quantity.isStatistical() && flow.fluctuations().isEmpty());
        for (Quantity quantity : known) {
            List<String> names = quantity.channels(flow.dimensions());
            IntStream.range(0, names.size())
                    .filter(k -> channel.map(names.get(k)::equals).orElse(true))
                    .forEach(k -> ofChannels.add(compare(quantity.of(reading)[k], values, shown)));
        }
        return Stream.of(Finding.values())
                .filter(ofChannels::contains)
                .findFirst()
                .orElse(Finding.CANNOT_TELL);
    }

    private static Finding compare(double[] model, double[] pixels, ImageProcessor shown) {
        double[] ordered = IntStream.range(0, model.length)
                .filter(i -> Double.isFinite(model[i]) && Double.isFinite(pixels[i]))
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> (float) model[i])
                        .thenComparingDouble(i -> pixels[i]))
                .mapToDouble(i -> pixels[i])
                .toArray();
        double[] sorted = Arrays.stream(ordered).sorted().toArray();
        int count = ordered.length;
        if (count < FEWEST_PIXELS || sorted[0] == sorted[count - 1]) {
            return Finding.CANNOT_TELL;
        }
        int[] rank = Arrays.stream(ordered)
                .mapToInt(value -> Arrays.binarySearch(sorted, value))
                .toArray();
        double range = Arrays.binarySearch(sorted, sorted[count - 1]) - Arrays.binarySearch(sorted, sorted[0]);
        double sweeps = IntStream.range(1, count)
                        .map(i -> Math.abs(rank[i] - rank[i - 1]))
                        .sum()
                / range;
        boolean inColour = shown.getBitDepth() == 24;
        boolean rises = IntStream.range(0, count / 2)
                        .map(i -> rank[count - 1 - i] - rank[i])
                        .sum()
                > 0;
        return sweeps <= (inColour ? SWEEPS : 1) + ROUGHNESS * count && (inColour || rises)
                ? Finding.AGREES
                : Finding.DISAGREES;
    }
}
