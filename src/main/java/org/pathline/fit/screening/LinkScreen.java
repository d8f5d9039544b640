package org.pathline.fit.screening;

import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;
import org.pathline.trajectory.TrackBatch;
import org.pathline.trajectory.Verdict;

/**
 * Judges a sample by the links of its track. A link joins a sample to the one before, and its score is how far its
 * velocity lies from its neighbours', as a vector in standard deviations. A spike spoils two links in opposite
 * directions, a wrong link only itself, and a ghost all.
 */
public final class LinkScreen {
    static final double HARMLESS = Chance.OUTLIER / 2;
    // A spike has two links to show it. One link alone has to miss by as much as both together.
    private static final double BAD_LINK = Math.sqrt(2) * Chance.OUTLIER;
    private static final int LINKS_OF_A_TRACK = 4;

    /** How many frames around a sample its verdict looks at. */
    public static final int REACH = 6;

    private final double[][][] scores;
    private final int samples;
    private final int track;

    private LinkScreen(double[][][] scores, int track) {
        this.scores = scores;
        this.track = track;
        samples = scores[0].length;
    }

    /**
     * The links whose scores, indexed [axis][link], can sway a verdict. Any other may be taken for 0: both links of a
     * spike exceed half its limit, and a bad link differs from so good a one by more than half its own size.
     */
    public static int[] decisive(double[][] scores) {
        double[] length = Columns.lengths(scores);
        return Columns.rowsWhere(length.length, link -> !(length[link] <= HARMLESS));
    }

    /** Writes the verdict of each particle of a batch that has the scores of its links, and a sample at time 0. */
    public static void judge(TrackBatch batch, Verdict[] ofFrame) {
        double[][][] scores = batch.linkScores();
        int own = batch.indexOfNow();
        for (int track = 0; track < batch.count(); track++) {
            ofFrame[batch.particles()[track]] = new LinkScreen(scores, track).judge(own);
        }
    }

    private Verdict judge(int own) {
        if (samples < 2) {
            return Verdict.GOOD;
        }
        if (isSpike(own)) {
            return Verdict.SPIKE;
        }
        if (isGhost(own)) {
            return Verdict.GHOST;
        }
        if (own == 0) {
            return isJump(1) ? Verdict.SPIKE : Verdict.GOOD;
        }
        if (own == 1 || !isJump(own)) {
            return Verdict.GOOD;
        }
        return own == samples - 1 ? Verdict.SPIKE : Verdict.WRONG_LINK;
    }

    private boolean isSpike(int sample) {
        if (sample == 0 || sample == samples - 1) {
            return false;
        }
        double opposed = length(sample, sample + 1, -1) / 2;
        return opposed > Chance.OUTLIER && length(sample, sample + 1, 1) < opposed;
    }

    private boolean isGhost(int own) {
        int links = Math.min(LINKS_OF_A_TRACK, samples - 1);
        int first = Math.max(1, Math.min(own + 1 - LINKS_OF_A_TRACK / 2, samples - links));
        int bad = 0;
        for (int link = first; link < first + links; link++) {
            bad += length(link, link, 0) > Chance.OUTLIER ? 1 : 0;
        }
        // One spike spoils two links, which must not condemn the samples around it.
        return bad >= Math.min(links, 3) && (links > 2 || !isSpike(1));
    }

    /** A bad link that no spike explains, and whose fault the links beside it do not share. */
    private boolean isJump(int link) {
        double size = length(link, link, 0);
        return size > BAD_LINK
                && !isSpike(link - 1)
                && !isSpike(link)
                && (link == 1 || length(link, link - 1, -1) > size / 2)
                && (link == samples - 1 || length(link, link + 1, -1) > size / 2);
    }

    /** The length of one link's score plus a multiple of another's. */
    private double length(int link, int other, int multiple) {
        double squared = 0;
        for (double[][] axis : scores) {
            double sum = axis[link][track] + multiple * axis[other][track];
            squared += sum * sum;
        }
        return Math.sqrt(squared);
    }
}
