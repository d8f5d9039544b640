package org.pathline.figure;

/** Colours for values. */
public enum ColourMap {
    /** Blue, white and red, darker at both ends. */
    DIVERGING(0x0E2A66, 0x2660B4, 0x8CB8E6, 0xF6F6F6, 0xF2A688, 0xC8382E, 0x660C16),
    /** Ever lighter from violet to yellow. */
    SEQUENTIAL(0x482074, 0x444C9C, 0x2F7AA4, 0x22A090, 0x7ACC58, 0xFAE83A);

    /** Where there is no value: a grey that neither map holds. */
    public static final int MISSING = 0x8C8C8C;

    @SuppressWarnings("ImmutableEnumChecker") // Private, and never written.
    private final int[] stops;

    ColourMap(int... stops) {
        this.stops = stops;
    }

    /** The colour, as 0xRRGGBB, at a fraction of the range. */
    public int rgb(double fraction) {
        if (Double.isNaN(fraction)) {
            return MISSING;
        }
        double at = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
        int below = Math.min((int) at, stops.length - 2);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            rgb |= (int) Math.round((below + 1 - at) * (stops[below] >> shift & 255)
                            + (at - below) * (stops[below + 1] >> shift & 255))
                    << shift;
        }
        return rgb;
    }
}
