package org.pathline.field.rbf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.pathline.field.FieldFitter;
import org.pathline.field.FieldValues;
import org.pathline.field.FrameSamples;
import org.pathline.field.VelocityField;
import org.pathline.field.VelocitySamples;
import org.pathline.field.patch.PatchCover;
import org.pathline.field.patch.PatchLayout;
import org.pathline.numerics.Columns;
import org.pathline.numerics.rbf.RbfFit;
import org.pathline.numerics.rbf.RbfQrBasis;
import org.pathline.runtime.Workers;

/** Li and Pan's field fit: least squares on an RBF-QR basis, with zero divergence at every particle. */
public final class RbfFitter implements FieldFitter {
    // A few constraints for each unknown nearly always imply the rest, which are then only checked.
    private static final int FIRST_CONSTRAINTS_A_FUNCTION = 2;
    private static final int MOST_ADDITIONS = 4;
    private static final double TOLERATED_TRACE = 1e-7;

    private final int referencePoints;
    private final double shape;
    private final double oversampling;
    private final PatchLayout layout;
    private final boolean incompressible;
    private final Map<Integer, RbfQrBasis> bases = new ConcurrentHashMap<>();

    /** A patch holds {@code oversampling} particles for each reference point. */
    public RbfFitter(int referencePoints, double shape, double oversampling, double overlap, boolean incompressible) {
        this.referencePoints = referencePoints;
        this.shape = shape;
        this.oversampling = oversampling;
        this.incompressible = incompressible;
        layout = new PatchLayout((int) Math.ceil(referencePoints * oversampling), overlap);
    }

    @Override
    public VelocityField fit(FrameSamples frame, Workers workers) {
        int dimensions = frame.samples().dimensions();
        // A frame too small for one patch keeps the ratio, and gives up reference points.
        int size = Math.max(dimensions + 1, Math.min(referencePoints, (int) (frame.size() / oversampling)));
        RbfQrBasis basis = bases.computeIfAbsent(size, n -> new RbfQrBasis(dimensions, n, shape));
        return new PatchCover(layout, frame, workers)
                .fit((local, radius, walls) -> fitPatch(basis, local, walls), workers);
    }

    private RbfField fitPatch(RbfQrBasis basis, VelocitySamples samples, VelocitySamples walls) {
        RbfFit fit = new RbfFit(basis, samples.position(), samples.velocity());
        // Too many exact constraints would leave the particles no say.
        VelocitySamples held = walls.select(Columns.spread(walls.size(), basis.size() / 2));
        for (int axis = 0; axis < samples.dimensions(); axis++) {
            fit.constrain(axis, held.position(), held.velocity()[axis]);
        }
        int[] rows = Columns.spread(samples.size(), incompressible ? FIRST_CONSTRAINTS_A_FUNCTION * basis.size() : 0);
        for (int addition = 0; ; addition++) {
            fit.constrainDivergence(Columns.select(samples.position(), rows));
            RbfField field = new RbfField(basis.terms(), fit.solve());
            rows = incompressible ? worstViolations(field.evaluate(samples.position()), basis.size()) : rows;
            if (rows.length == 0 || addition == MOST_ADDITIONS) {
                return field;
            }
        }
    }

    private static int[] worstViolations(FieldValues values, int most) {
        double[] trace = Arrays.stream(values.divergence()).map(Math::abs).toArray();
        double largest = Arrays.stream(values.gradient())
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        return IntStream.range(0, trace.length)
                .filter(i -> trace[i] > TOLERATED_TRACE * largest)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -trace[i]))
                .limit(most)
                .mapToInt(i -> i)
                .toArray();
    }
}
