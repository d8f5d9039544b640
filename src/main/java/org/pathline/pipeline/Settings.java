package org.pathline.pipeline;

import java.util.List;
import java.util.Optional;
import org.pathline.field.GradientRule;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Mask;
import org.pathline.geometry.Motion;
import org.pathline.geometry.Wall;
import org.pathline.options.Measure;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.runtime.Workers;
import org.pathline.tracks.InputException;

/** How tracks are reconstructed. Immutable. Lengths and times are in the input's units. */
public final class Settings {
    /** The {@link #TIME_WINDOW} that pools the whole recording. */
    public static final int ALL_FRAMES = Integer.MAX_VALUE;

    public static final Option<Method> METHOD = Option.of(
                    "method",
                    "Method",
                    ValueType.choice(Method.class),
                    "auto learns its settings from the data. dynamics adds the Navier-Stokes equation to "
                            + "it: slower, and "
                            + "better for turbulence that is resolved in time. published is Li and Pan's method.")
            .orElse(Method.AUTO);
    public static final Option<Boolean> INCOMPRESSIBLE = Option.of(
                    "incompressible",
                    "Incompressible flow",
                    ValueType.FLAG,
                    "false lets the field diverge: for tissue, surface flow, or a plane through a 3D flow.")
            .orElse(true);
    public static final Option<GradientRule> GRADIENT = Option.of(
                    "gradient",
                    "Gradient from",
                    ValueType.choice(GradientRule.class),
                    "patches averages the patches' own gradients; blended differentiates the blended velocity.")
            .orElse(GradientRule.PATCHES);
    public static final Option<Double> OVERLAP = Option.of(
            "overlap",
            "Overlap of patches",
            ValueType.between(0.05, 1),
            "How much larger a patch is than a bare cover needs, as a fraction.");
    public static final Option<Integer> THREADS = Option.of(
            "threads",
            "Threads",
            ValueType.count(1, 4096),
            "Threads to use; all cores by default. The result does not depend on it.");

    public static final Option<Boolean> PRESSURE = Option.of(
                    "pressure", "Fit the pressure", ValueType.FLAG, "Fit the pressure too.")
            .orElse(true);
    public static final Option<Medium> FLUID = Option.of(
                    "fluid",
                    "Fluid",
                    ValueType.choice(Medium.class),
                    "water and air set the density and the viscosity, as at 20 degrees Celsius. They need known units.")
            .orElse(Medium.OTHER);
    public static final Option<Double> DENSITY = Option.of(
                    "density",
                    "Density",
                    ValueType.POSITIVE,
                    "The fluid's density; in kg/m^3 if the units of length and time are known. Without it, "
                            + "pressure is per unit density.")
            .in(Measure.DENSITY)
            .orElse(1.0);
    public static final Option<Double> VISCOSITY = Option.of(
                    "viscosity",
                    "Kinematic viscosity",
                    ValueType.NUMBER.where("a number that is not negative", x -> x >= 0),
                    "The kinematic viscosity; in m^2/s if the units are known. Without it, "
                            + "pressure uses an estimate from the data.")
            .in(Measure.VISCOSITY);
    public static final Option<List<Double>> PRESSURE_REFERENCE = Option.of(
                    "pressure_reference",
                    "Pressure is zero at",
                    ValueType.NUMBER.list("X,Y[,Z]", ","),
                    "The point where pressure is zero; by default, its mean is.")
            .in(Measure.LENGTH);
    public static final Option<Boolean> STEADY = Option.of(
                    "steady",
                    "Steady flow",
                    ValueType.FLAG,
                    "The flow is steady: pool all frames, and take the acceleration from the "
                            + "field. Snapshots need it for pressure.")
            .orElse(false);
    public static final Option<ShakeRule> SHAKE = Option.of(
                    "shake",
                    "Shake of the rig",
                    ValueType.choice(ShakeRule.class),
                    "remove takes off the quick motion that all particles share; keep only warns of it.")
            .orElse(ShakeRule.KEEP);

    public static final Option<String> BODIES = Option.of(
            "bodies",
            "Bodies",
            ValueType.TEXT,
            "Solid shapes, with ; between them: plane:POINT,NORMAL, box:CORNER,CORNER, sphere:CENTRE,"
                    + "RADIUS, cylinder: or pipe:POINT,AXIS,RADIUS.");
    public static final Option<Wall> WALL = Option.of(
                    "wall",
                    "Wall condition",
                    ValueType.choice(Wall.class),
                    "What the walls of bodies impose, unless a shape ends in its own :WALL.")
            .orElse(Wall.FREE);
    public static final Option<List<Double>> WALL_VELOCITY = Option.of(
                    "wall_velocity",
                    "Wall velocity",
                    ValueType.NUMBER.list("U,V[,W]", ","),
                    "The velocity of those walls; at rest by default.")
            .in(Measure.SPEED);

    public static final Option<Integer> TIME_WINDOW = Option.of(
            "time_window",
            "Frames pooled",
            ValueType.count(1, 1_000_000).or("all", ALL_FRAMES),
            "Frames pooled for each field, rounded up to an odd number; all gives the steady or mean flow.");
    public static final Option<Boolean> OUTLIERS = Option.of(
                    "outliers",
                    "Leave out outliers",
                    ValueType.FLAG,
                    "Find spikes, wrong links and ghost tracks, and keep them out of the fit.")
            .orElse(true);
    public static final Option<List<Double>> NOISE = Option.of(
                    "noise",
                    "Position noise",
                    ValueType.POSITIVE.list("X[,Y[,Z]]", ","),
                    "The standard deviation of the position error, for all axes or for each.")
            .in(Measure.LENGTH);
    public static final Option<Double> TRACK_SMOOTHING = Option.of(
                    "track_smoothing",
                    "Track smoothing time",
                    ValueType.POSITIVE,
                    "The time over which tracks are smoothed.")
            .in(Measure.TIME);
    public static final Option<Double> LENGTH_SCALE = Option.of(
                    "length_scale",
                    "Smoothing length",
                    ValueType.POSITIVE,
                    "The length below which the field is smooth.")
            .in(Measure.LENGTH);
    public static final Option<Double> REGULARISATION = Option.of(
                    "regularisation",
                    "Allowed velocity error",
                    ValueType.POSITIVE,
                    "The velocity error that the field fit allows a typical sample or cell; larger is smoother.")
            .in(Measure.SPEED);
    public static final Option<Integer> PATCH_SAMPLES = Option.of(
            "patch_samples", "Samples in a patch", ValueType.count(20, 1000), "Samples, or cells, in a patch.");
    public static final Option<Double> CELL_SIZE = Option.of(
                    "cell_size",
                    "Merging cell size",
                    ValueType.NUMBER.where("a length, or 0", x -> x >= 0),
                    "The side of the cells within which samples are merged; 0 merges none.")
            .in(Measure.LENGTH);
    public static final Option<Integer> ROUNDS = Option.of(
            "rounds",
            "Rounds of refinement",
            ValueType.count(0, 20),
            "How often the tracks are refitted along the field. By default once, or up to four times where "
                    + "the field averages many tracks.");

    public static final Option<Double> SHAPE = Option.of(
                    "shape",
                    "Gaussian shape factor",
                    ValueType.between(1e-6, 1),
                    "The shape factor of the Gaussians, on a patch or track scaled to radius 1.")
            .orElse(1e-6);
    public static final Option<Integer> REFERENCE_POINTS = Option.of(
            "reference_points",
            "Reference points in a patch",
            ValueType.count(4, 500),
            "Reference points in a patch; by default 84, or 28 for planar data.");
    public static final Option<Double> OVERSAMPLING = Option.of(
                    "oversampling",
                    "Oversampling of patches",
                    ValueType.between(1, 1000),
                    "Particles in a patch for each reference point.")
            .orElse(20.0);
    public static final Option<Double> TRACK_OVERSAMPLING = Option.of(
                    "track_oversampling",
                    "Oversampling of tracks",
                    ValueType.between(1, 10),
                    "Equations of a track fit for each reference point.")
            .orElse(1.4);

    /** Internal: the options that belong to no one estimator. */
    public static final List<Option<?>> OF_ALL_METHODS = List.of(
            METHOD,
            INCOMPRESSIBLE,
            STEADY,
            SHAKE,
            PRESSURE,
            FLUID,
            DENSITY,
            VISCOSITY,
            PRESSURE_REFERENCE,
            BODIES,
            WALL,
            WALL_VELOCITY,
            GRADIENT,
            OVERLAP,
            THREADS);
    /** The options of every method. */
    public static final List<Option<?>> OPTIONS = Pathline.options();

    private final Options options;
    private final Optional<Mask> mask;
    private final List<Motion> motions;

    /** Internal: for the front doors. */
    public Settings(Options options, Optional<Mask> mask) {
        this(options, mask, List.of());
    }

    /** Internal: with bodies that move. */
    public Settings(Options options, Optional<Mask> mask, List<Motion> motions) {
        this.motions = motions;
        this.options = options;
        this.mask = mask;
        Pathline.check(options);
    }

    public static Settings auto() {
        return new Settings(Options.NONE, Optional.empty());
    }

    public static Settings published() {
        return auto().with(METHOD, Method.PUBLISHED);
    }

    /** These settings with an option of this class set. Any other, or a bad value, throws {@link InputException}. */
    public <T> Settings with(Option<T> option, T value) {
        if (!OPTIONS.contains(option)) {
            throw new InputException(
                    option.key() + " is no setting of a fit. Options for reading go to TrackFiles.read, "
                            + "and those of a grid to Grid.covering.");
        }
        return new Settings(options.with(option, value), mask, motions);
    }

    /** Internal: the workers that some options ask for. */
    public static Workers workers(Options options, Progress progress) {
        return new Workers(
                options.given(THREADS).orElse(Runtime.getRuntime().availableProcessors()), progress::cancelled);
    }

    /** Internal. */
    public Optional<Mask> mask() {
        return mask;
    }

    /** Internal. */
    public Bodies.Description bodies(int dimensions) {
        if (options.given(BODIES).isEmpty() && mask.isEmpty() && options.get(WALL) != Wall.FREE) {
            throw new InputException("--wall needs --bodies or --mask.");
        }
        if (options.given(WALL_VELOCITY).isPresent() && options.get(WALL) == Wall.FREE) {
            throw new InputException("--wall-velocity needs --wall no-slip or --wall no-penetration.");
        }
        double[] velocity = options.given(WALL_VELOCITY)
                .map(given -> vector(WALL_VELOCITY, given, dimensions))
                .orElse(new double[dimensions]);
        return new Bodies.Description(
                options.given(BODIES).orElse(""), mask.isPresent(), options.get(WALL), velocity, motions);
    }

    /** Internal: a value for each axis. */
    public static double[] vector(Option<?> option, List<Double> given, int dimensions) {
        if (given.size() != dimensions) {
            throw new InputException(
                    option.flag() + " has " + given.size() + " values, but the tracks have " + dimensions + " axes.");
        }
        return given.stream().mapToDouble(value -> value).toArray();
    }

    /** Internal. */
    public Options options() {
        return options.get(FLUID).complete(options);
    }

    /** Internal. */
    public Method method() {
        return options.get(METHOD);
    }
}
