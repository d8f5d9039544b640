package org.pathline.pipeline;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.pathline.field.FieldValues;
import org.pathline.field.Fluctuations;
import org.pathline.field.VelocityField;
import org.pathline.geometry.Geometry;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Lazy;
import org.pathline.runtime.Stage;
import org.pathline.runtime.Workers;
import org.pathline.tracks.Frame;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Units;

/** A fitted flow, which can be read at any place and time. Everything is in the input's units. */
public final class Reconstruction {
    /** Internal: {@link #particles} may read the fields of so many frames on each side, for a time derivative. */
    public static final int DERIVATIVE_REACH = TimeStencil.REACH;

    private final ModelHeader header;
    private final Report report;
    private final ModelStore store;
    private final Geometry geometry;
    private final Origin origin;
    private final Workers workers;
    private final Lazy<String> fingerprint;
    private final Scales scales;
    private final Fields fields;
    private final Stage<FittedParticles> frames;

    /** Internal: a view of a stored model. */
    public Reconstruction(
            ModelHeader header, Report report, ModelStore store, Geometry geometry, Origin origin, Workers workers) {
        this.geometry = geometry;
        this.origin = origin;
        this.workers = workers;
        this.header = header;
        this.report = report;
        this.store = store;
        scales = header.scales();
        fingerprint = new Lazy<>(() -> Fingerprint.of(header, report, store));
        fields = new Fields(header, store, geometry, workers);
        frames = Stage.transitory(header.timeline().size(), store::particles).remembering(SmoothTracks.REACH);
    }

    /** Internal: the same flow, read by other workers. */
    public Reconstruction with(Workers others) {
        return new Reconstruction(header, report, store, geometry, origin, others);
    }

    /** Internal: the same flow, whose reading stops once a progress says so, and no other. */
    public Reconstruction cancelledBy(Progress progress) {
        return with(new Workers(workers.threads(), progress::cancelled));
    }

    /** Internal. */
    public Workers workers() {
        return workers;
    }

    /** Internal. */
    public ModelHeader header() {
        return header;
    }

    /** Internal. */
    public Origin origin() {
        return origin;
    }

    /** Internal: a short text that no other flow has. */
    public String fingerprint() {
        return fingerprint.get();
    }

    /** Internal: the file or folder that the tracks came from, and where the flow is saved. */
    public String name() {
        return report.input().get("source")
                + origin.folder().map(folder -> ", saved in " + folder).orElse(", not saved");
    }

    /** Internal: a frame's particles as they are stored. */
    public FittedParticles storedParticles(int frame) {
        return store.particles(frame);
    }

    /** Internal: a frame's field as it is stored, unless it shares that of frame 0. */
    public Optional<FittedField> storedField(int frame) {
        return frame > 0 && header.allFramesPooled()
                ? Optional.empty()
                : Optional.of(store.field(frame, geometry.at(fields.time[frame])));
    }

    /** Internal. */
    public Walls wallsAt(double time) {
        return new Walls(geometry.at(scales.timeInside(time)), scales);
    }

    /** Internal: present if this is the mean flow of Flow Statistics. */
    public Optional<Fluctuations> fluctuations() {
        return store.fluctuations();
    }

    /** Internal: refuses a mean flow of Flow Statistics, for something that needs the particles. */
    public Reconstruction withParticles(String purpose) {
        if (fluctuations().isPresent()) {
            throw new InputException(purpose
                    + " needs a result of Reconstruct Flow, but this is one of Flow Statistics, "
                    + "which has no particles.");
        }
        return this;
    }

    public int dimensions() {
        return scales.origin().length;
    }

    public Timeline timeline() {
        return header.timeline();
    }

    public Units units() {
        return header.units();
    }

    public Report report() {
        return report;
    }

    /** The flow at points indexed [axis][point]. */
    public FlowValues probe(double time, double[][] points) {
        if (points.length != dimensions()) {
            throw new InputException(
                    "The points have " + points.length + " coordinates, but the flow has " + dimensions() + ".");
        }
        boolean timeless = header.allFramesPooled() && fluctuations().isPresent();
        Optional<TimeStencil> stencil =
                TimeStencil.at(fields, timeless ? 0 * time : scales.timeInside(time), scales.inside(points));
        Supplier<double[][]> unknown = () -> Columns.filled(dimensions(), points[0].length, Double.NaN);
        FieldValues values =
                stencil.map(TimeStencil::values).orElseGet(() -> FieldValues.unknown(dimensions(), points[0].length));
        return withUnits(
                points,
                values,
                () -> stencil.map(TimeStencil::acceleration).orElseGet(unknown),
                () -> stencil.map(known -> known.linear(fields::variance)).orElseGet(unknown),
                () -> stencil.map(known -> known.linear(fields::pressure))
                        .orElseGet(() -> Columns.filled(dimensions() + 2, points[0].length, Double.NaN)));
    }

    /** Every input sample of a frame, which is an index into the {@link #timeline}. */
    public Particles particles(int frame) {
        FittedParticles fitted = frames.get(frame);
        VelocityField.AtParticles field = fields.atParticles(frame, fitted.position());
        FieldValues values = field.values();
        boolean[] outlier = new boolean[fitted.track().length];
        for (int i = 0; i < outlier.length; i++) {
            outlier[i] = fitted.verdict()[i].isOutlier();
        }
        return new Particles(
                fitted.track(),
                outlier,
                withUnits(
                        scales.outside(fitted.position()),
                        values,
                        () -> acceleration(frame, fitted),
                        () -> variance(fitted, field),
                        () -> fields.pressure(frame, fitted.position(), values.knownRows())));
    }

    /** The measured particles at any time, on their smooth tracks. Ghosts and tracks that do not span it are absent. */
    public Frame tracksAt(double time) {
        Frame placed = new SmoothTracks(frames, fields.time).at(scales.timeInside(time));
        return new Frame(placed.track(), scales.outside(placed.position()));
    }

    /** A track's own acceleration, or the field's where the track is too short to have one. */
    private double[][] acceleration(int frame, FittedParticles fitted) {
        double[][] acceleration = Columns.copy(fitted.acceleration());
        int[] unknown = Columns.rowsWhere(fitted.track().length, i -> Double.isNaN(acceleration[0][i]));
        if (unknown.length > 0) {
            TimeStencil.at(fields, fields.time[frame], Columns.select(fitted.position(), unknown))
                    .ifPresent(stencil -> Columns.scatter(stencil.acceleration(), unknown, acceleration));
        }
        return acceleration;
    }

    /** The field's own error, and the error of reading it at an uncertain position. */
    private double[][] variance(FittedParticles fitted, VelocityField.AtParticles field) {
        FieldValues values = field.values();
        double[][] variance = Columns.copy(field.variance());
        for (int entry = 0; entry < values.gradient().length; entry++) {
            double[] slope = values.gradient()[entry];
            double[] ofPosition = fitted.positionVariance()[entry % dimensions()];
            for (int n = 0; n < slope.length; n++) {
                variance[entry / dimensions()][n] +=
                        Double.isNaN(ofPosition[n]) ? 0 : slope[n] * slope[n] * ofPosition[n];
            }
        }
        return variance;
    }

    private FlowValues withUnits(
            double[][] position,
            FieldValues values,
            Supplier<double[][]> acceleration,
            Supplier<double[][]> variance,
            Supplier<double[][]> pressureColumns) {
        double stress = header.fluid().stressFactor() * scales.speed() * scales.speed();
        Lazy<double[][]> pressure = new Lazy<>(pressureColumns);
        return new FlowValues(
                position,
                () -> Columns.scaled(values.velocity(), scales.speed()),
                () -> Columns.scaled(values.gradient(), 1 / scales.step()),
                () -> Columns.scaled(acceleration.get(), scales.speed() / scales.step()),
                () -> Arrays.stream(variance.get())
                        .map(axis -> Arrays.stream(axis)
                                .map(value -> Math.sqrt(value) * scales.speed())
                                .toArray())
                        .toArray(double[][]::new),
                () -> Columns.scaled(
                        new double[][] {
                            pressure.get()[dimensions()],
                            Arrays.stream(pressure.get()[dimensions() + 1])
                                    .map(Math::sqrt)
                                    .toArray()
                        },
                        stress),
                () -> Columns.scaled(Arrays.copyOf(pressure.get(), dimensions()), stress / scales.length()));
    }
}
