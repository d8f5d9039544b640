package org.pathline.trajectory;

/**
 * Judges a sample by the links of its track. A link joins a sample to the one before, and its score is how far its
 * velocity lies from its neighbours', as a vector in standard deviations. A spike spoils two links in opposite
 * directions, a wrong link only itself, and a ghost all.
 */
public final class LinkScreen {
    private static final double BAD_LINK = 7;
    private static final double BAD_SPIKE = 5;
    private static final double BAD_TRACK = 5;
    private static final int LINKS_OF_A_TRACK = 4;

    /** How many frames around a sample its verdict looks at. */
    public static final int REACH = 6;

    private LinkScreen() {}

    /** Takes a window whose velocities are the scores of the links, and which holds a sample at time 0. */
    public static Verdict judge(TrackWindow window) {
        int own = window.indexOfNow();
        if (window.size < 2) {
            return Verdict.GOOD;
        }
        if (isSpike(window, own)) {
            return Verdict.SPIKE;
        }
        if (isGhost(window, own)) {
            return Verdict.GHOST;
        }
        if (own == 0) {
            return isJump(window, 1) ? Verdict.SPIKE : Verdict.GOOD;
        }
        if (own == 1 || !isJump(window, own)) {
            return Verdict.GOOD;
        }
        return own == window.size - 1 ? Verdict.SPIKE : Verdict.WRONG_LINK;
    }

    private static boolean isSpike(TrackWindow window, int sample) {
        if (sample == 0 || sample == window.size - 1) {
            return false;
        }
        double opposed = length(window, sample, sample + 1, -1) / 2;
        return opposed > BAD_SPIKE && length(window, sample, sample + 1, 1) < opposed;
    }

    private static boolean isGhost(TrackWindow window, int own) {
        int links = Math.min(LINKS_OF_A_TRACK, window.size - 1);
        int first = Math.max(1, Math.min(own + 1 - LINKS_OF_A_TRACK / 2, window.size - links));
        int bad = 0;
        for (int link = first; link < first + links; link++) {
            bad += length(window, link, link, 0) > BAD_TRACK ? 1 : 0;
        }
        // One spike spoils two links, which must not condemn the samples around it.
        return bad >= Math.min(links, 3) && (links > 2 || !isSpike(window, 1));
    }

    /** A bad link that no spike explains, and whose fault the links beside it do not share. */
    private static boolean isJump(TrackWindow window, int link) {
        double size = length(window, link, link, 0);
        return size > BAD_LINK
                && !isSpike(window, link - 1)
                && !isSpike(window, link)
                && (link == 1 || length(window, link, link - 1, -1) > size / 2)
                && (link == window.size - 1 || length(window, link, link + 1, -1) > size / 2);
    }

    /** The length of one link's score plus a multiple of another's. */
    private static double length(TrackWindow window, int link, int other, int multiple) {
        double squared = 0;
        for (double[] axis : window.velocity) {
            double sum = axis[link] + multiple * axis[other];
            squared += sum * sum;
        }
        return Math.sqrt(squared);
    }
}
