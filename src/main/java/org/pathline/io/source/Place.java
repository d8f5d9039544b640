package org.pathline.io.source;

import java.util.OptionalLong;

/**
 * What the place of some rows says of them: the name of their file, their zone, or their element of an array.
 *
 * @param track if they are all of one
 * @param time NaN if it says none
 */
public record Place(OptionalLong track, OptionalLong frame, double time) {
    public static final Place ANYWHERE = new Place(OptionalLong.empty(), OptionalLong.empty(), Double.NaN);

    public static Place ofTrack(long track) {
        return new Place(OptionalLong.of(track), OptionalLong.empty(), Double.NaN);
    }

    public static Place ofFrame(long frame, double time) {
        return new Place(OptionalLong.empty(), OptionalLong.of(frame), time);
    }

    static Place ofTime(double time) {
        return new Place(OptionalLong.empty(), OptionalLong.empty(), time);
    }
}
