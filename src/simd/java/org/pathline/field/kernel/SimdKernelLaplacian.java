package org.pathline.field.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.pathline.numerics.Registers.LANES;
import static org.pathline.numerics.Registers.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.pathline.numerics.Columns;

/** Takes one vector of points at a time through all the centres, so that its sums stay in registers. */
final class SimdKernelLaplacian extends KernelLaplacian {
    private final double[][] places;

    SimdKernelLaplacian(KernelProfile profile, Stretch stretch, double[][] centres, double[][] weights) {
        super(profile, stretch, centres, weights);
        places = centres;
    }

    @Override
    double[][] moments(double[][] points, double[] pDp) {
        VectorPowers seen = new VectorPowers(places, points);
        double[] padded = Arrays.copyOf(pDp, seen.points[0].length);
        double[][] sums = Columns.zeros(5, padded.length);
        for (int j = 0; j < pDp.length; j += LANES) {
            sum(seen, padded, seen.find(curvatures, j), sums);
        }
        return sums;
    }

    private void sum(VectorPowers seen, double[] pDp, int j, double[][] sums) {
        DoubleVector x = fromArray(SPECIES, seen.points[0], j);
        DoubleVector y = fromArray(SPECIES, seen.points[1], j);
        DoubleVector z = fromArray(SPECIES, seen.points[2], j);
        DoubleVector own = fromArray(SPECIES, pDp, j);
        DoubleVector minusTwo = broadcast(SPECIES, -2.0);
        DoubleVector a0 = broadcast(SPECIES, curvatures.isotropic().c0());
        DoubleVector a1 = broadcast(SPECIES, curvatures.isotropic().c1());
        DoubleVector b0 = broadcast(SPECIES, curvatures.radial().c0());
        DoubleVector t1 = broadcast(SPECIES, ofWeight.c1());
        DoubleVector t2 = broadcast(SPECIES, ofWeight.c2());
        DoubleVector sumX = zero(SPECIES);
        DoubleVector sumY = zero(SPECIES);
        DoubleVector sumZ = zero(SPECIES);
        DoubleVector ofP = zero(SPECIES);
        DoubleVector ofDp = zero(SPECIES);
        for (int at = 0, n = 0; at < centres.length; at += STRIDE, n += LANES) {
            DoubleVector q = fromArray(SPECIES, seen.latest, seen.qs + n);
            DoubleVector power = fromArray(SPECIES, seen.latest, seen.powers + n);
            DoubleVector dcX = broadcast(SPECIES, centres[at + DC]);
            DoubleVector dcY = broadcast(SPECIES, centres[at + DC + 1]);
            DoubleVector dcZ = broadcast(SPECIES, centres[at + DC + 2]);
            DoubleVector wX = broadcast(SPECIES, centres[at + W]);
            DoubleVector wY = broadcast(SPECIES, centres[at + W + 1]);
            DoubleVector wZ = broadcast(SPECIES, centres[at + W + 2]);
            DoubleVector dwX = broadcast(SPECIES, centres[at + DW]);
            DoubleVector dwY = broadcast(SPECIES, centres[at + DW + 1]);
            DoubleVector dwZ = broadcast(SPECIES, centres[at + DW + 2]);
            DoubleVector xy = z.fma(dcZ, y.fma(dcY, x.mul(dcX))).fma(minusTwo, own.sub(centres[at + DC + 3]));
            DoubleVector xw = z.fma(wZ, y.fma(wY, x.fma(wX, broadcast(SPECIES, centres[at + W + 3]))));
            DoubleVector yw = z.fma(dwZ, y.fma(dwY, x.fma(dwX, broadcast(SPECIES, centres[at + DW + 3]))));
            DoubleVector ofSlope = q.mul(power).mul(2 * slope);
            DoubleVector ofW = q.fma(t2, t1).fma(q, q.fma(a1, a0).mul(xy)).mul(power);
            DoubleVector ofX = xy.fma(b0, q.mul(trace * slope)).mul(power).fma(xw, ofSlope.mul(yw));
            DoubleVector ofY = ofSlope.mul(xw);
            DoubleVector ofDw = q.mul(q).mul(power).mul(radial);
            sumX = ofDw.fma(dwX, ofW.fma(wX, sumX)).sub(ofY.fma(dcX, ofX.mul(centres[at + C])));
            sumY = ofDw.fma(dwY, ofW.fma(wY, sumY)).sub(ofY.fma(dcY, ofX.mul(centres[at + C + 1])));
            sumZ = ofDw.fma(dwZ, ofW.fma(wZ, sumZ)).sub(ofY.fma(dcZ, ofX.mul(centres[at + C + 2])));
            ofP = ofP.add(ofX);
            ofDp = ofDp.add(ofY);
        }
        sumX.intoArray(sums[0], j);
        sumY.intoArray(sums[1], j);
        sumZ.intoArray(sums[2], j);
        ofP.intoArray(sums[3], j);
        ofDp.intoArray(sums[4], j);
    }
}
