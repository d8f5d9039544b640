package org.pathline.tracks;

/**
 * The particles measured at one instant.
 *
 * @param track their track numbers, strictly ascending
 * @param position finite coordinates, indexed [axis][particle]
 */
public record Frame(long[] track, double[][] position) {
    public int size() {
        return track.length;
    }
}
