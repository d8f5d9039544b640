package org.pathline.scene;

import ij.process.LUT;

/** Colours for values. ImageJ draws NaN in the lowest, so that one is nearly black in both maps. */
public enum ColourMap {
    /** Blue, white and red, darker at both ends. */
    DIVERGING(0x040820, 0x1C4FA8, 0x86B4E4, 0xF6F6F6, 0xF0A080, 0xC42E28, 0x4A0810),
    /** Ever lighter from violet to yellow. */
    SEQUENTIAL(0x0C0620, 0x43307E, 0x2F6C9C, 0x22A090, 0x7ACC58, 0xFAE83A);

    @SuppressWarnings("ImmutableEnumChecker") // Private, and never written.
    private final int[] stops;

    ColourMap(int... stops) {
        this.stops = stops;
    }

    /** The colour, as 0xRRGGBB, at a fraction of the range. */
    public int rgb(double fraction) {
        double at = (fraction > 0 ? Math.min(1, fraction) : 0) * (stops.length - 1);
        int below = Math.min((int) at, stops.length - 2);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            rgb |= (int) Math.round((below + 1 - at) * (stops[below] >> shift & 255)
                            + (at - below) * (stops[below + 1] >> shift & 255))
                    << shift;
        }
        return rgb;
    }

    public LUT lut() {
        byte[][] channels = new byte[3][256];
        for (int i = 0; i < 256; i++) {
            for (int channel = 0; channel < 3; channel++) {
                channels[channel][i] = (byte) (rgb(i / 255.0) >> (16 - 8 * channel));
            }
        }
        return new LUT(channels[0], channels[1], channels[2]);
    }
}
