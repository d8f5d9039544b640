package org.pathline.fit.screening;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pathline.fit.frames.TrackWindows;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.runtime.Workers;
import org.pathline.trajectory.TrackNoise;
import org.pathline.trajectory.Verdict;

/**
 * Finds the particles that are tracked twice: two tracks in one place, which agree better than their noise allows.
 * They have the same errors, so a fit that counted both would take those for the flow.
 */
final class Twins {
    // In standard deviations of the noise.
    private static final double SAME_PLACE = 2;

    // If so many particles have no twin, the others have too few to matter.
    private static final int SURVEYED = 3000;

    private Twins() {}

    /** The later of each two, among the particles that have a good verdict. */
    static int[] among(TrackWindows windows, Verdict[] verdict, TrackNoise noise, Workers workers) {
        double[] variance = noise.scatter();
        double[][] scaled = Columns.copy(windows.centre().measured().position());
        for (int axis = 0; axis < scaled.length; axis++) {
            RowOps.scale(scaled[axis], 1 / Math.sqrt(noise.mean()[axis]), 0, verdict.length);
        }
        KdTree tree = new KdTree(scaled, workers);
        IntPredicate isTwin = particle -> verdict[particle] == Verdict.GOOD
                && IntStream.of(tree.within(Columns.row(scaled, particle), SAME_PLACE))
                        .anyMatch(other -> other < particle
                                && verdict[other] == Verdict.GOOD
                                && agree(windows.difference(particle, other), variance));
        boolean[] twin = new boolean[verdict.length];
        if (IntStream.of(Columns.spread(twin.length, SURVEYED))
                .map(tree::pointAt)
                .anyMatch(isTwin)) {
            workers.forRanges(
                    twin.length,
                    (from, to) -> IntStream.range(from, to)
                            .map(tree::pointAt)
                            .forEach(particle -> twin[particle] = isTwin.test(particle)));
        }
        return Columns.rowsWhere(twin.length, particle -> twin[particle]);
    }

    /** A constant offset is no disagreement. */
    private static boolean agree(double[][] difference, double[] variance) {
        int samples = difference[0].length;
        double chiSquare = 0;
        for (int axis = 0; axis < difference.length; axis++) {
            chiSquare += samples * Columns.spreadOf(new double[][] {difference[axis]}) / (2 * variance[axis]);
        }
        return samples > 1 && chiSquare < Chance.chiSquareBelow(difference.length * (samples - 1.0));
    }
}
