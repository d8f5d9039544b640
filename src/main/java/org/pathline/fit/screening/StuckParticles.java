package org.pathline.fit.screening;

import org.pathline.geometry.Bodies;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Workers;
import org.pathline.trajectory.MeanMotion;

/** Finds the particles that lie still while their neighbours move: dirt, reflections, or beads on a wall. */
final class StuckParticles {
    // So small a share of still particles is not worth a test.
    private static final double STILL_BY_CHANCE = 2e-3;

    // Some particles are odd by chance or at a sharp edge, so the still ones have to be odd this much more often.
    private static final double EXCESS = 5;
    private static final int FEWEST = 5;

    private StuckParticles() {}

    static int[] among(MeanMotion motion, Bodies bodies, Workers workers) {
        int[] known = Columns.rowsWhere(motion.still.length, i -> !Double.isNaN(motion.position[0][i]));
        int still = Columns.rowsWhere(known.length, i -> motion.still[known[i]]).length;
        if (still <= STILL_BY_CHANCE * known.length) {
            return new int[0];
        }
        double[] score = Columns.lengths(NeighbourTest.scores(
                Columns.select(motion.position, known), Columns.select(motion.velocity, known), bodies, workers));
        int[] odd = Columns.select(known, Columns.rowsWhere(known.length, i -> score[i] > Chance.SCORE));
        int[] stuck = Columns.select(odd, Columns.rowsWhere(odd.length, i -> motion.still[odd[i]]));
        double oddAmongMoving = (odd.length - stuck.length + 1.0) / (known.length - still + 1);
        return stuck.length >= FEWEST && stuck.length > EXCESS * oddAmongMoving * still ? stuck : new int[0];
    }
}
