package org.pathline.geometry;

import java.util.Arrays;
import org.pathline.tracks.Box;

/** The solids of a flow through time. */
public interface Geometry {
    Bodies at(double time);

    /** Whether a wall near a box moves across itself between some times. One that only slides or spins does not. */
    default boolean movesWalls(double[] times, Box box) {
        Bodies first = at(times[0]);
        return Arrays.stream(times).mapToObj(this::at).anyMatch(later -> !first.coincide(later, box));
    }
}
