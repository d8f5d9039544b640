package org.pathline.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Mask;
import org.pathline.numerics.RowOps;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Fluid;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.Warning;
import org.pathline.runtime.Workers;
import org.pathline.statistics.bins.BinChoice;
import org.pathline.statistics.bins.Bins;
import org.pathline.statistics.bins.BlockFits;
import org.pathline.statistics.bins.MeanFit;
import org.pathline.statistics.bins.Steps;
import org.pathline.statistics.links.LinkStream;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;

/** The links of a recording, taken as samples of one flow: their mean, their fluctuations, and their noise. */
public final class Ensemble {
    // Of the fluctuating energy. Outliers that hold more have spoilt the mean and the scatter that judged them.
    private static final double HARMLESS = 0.02;
    private static final int MOST_ROUNDS = 6;
    private static final double MANY = 0.1;
    private static final int FEWEST_SHOWING_NOISE = 100;

    public final Tracks tracks;
    public final Options options;
    public final Fluid fluid;
    public final Report report;

    /** In the input's units. */
    public final Bodies bodies;

    /** With their fluctuations. */
    public final Steps steps;

    public final Noise noise;

    final MeanFit mean;
    final BlockFits fits;

    private final long links;

    public Ensemble(Tracks tracks, Options given, Optional<Mask> mask, Progress progress) {
        this.tracks = tracks;
        Settings settings = new Settings(given, mask);
        options = settings.options();
        fluid = Fluid.of(options, tracks.units());
        report = Report.blank(tracks);
        int dimensions = tracks.dimensions();
        if (mask.filter(Mask::moves).isPresent()) {
            throw new InputException("Statistics take only bodies at rest, but the --mask has several frames. Leave it "
                    + "out: bins that no particle reaches get no value.");
        }
        bodies = settings.bodies(dimensions)
                .place(mask, new double[dimensions], 1, 1)
                .at(0);
        Optional<Noise> known = knownNoise();
        LinkStream stream = LinkStream.of(tracks);
        if (stream.steps() == 0 || !(tracks.bounds().diagonal() > 0)) {
            throw tooFew(0);
        }
        // A wall that may be misplaced must not hide the links that show where it is.
        Bodies hiding = options.get(StatisticsOptions.FIT_WALL) ? Bodies.NONE : bodies;
        Workers workers = Settings.workers(options, progress);
        Bins bins = bins(stream, hiding, workers, progress);
        Steps read = new Steps(
                bins.period() > 0 ? stream.inPeriodsOf(bins.period()) : stream, bins, hiding, workers, progress);
        double share = 0;
        MeanFit fit;
        BlockFits blocks;
        int round = 0;
        double before;
        do {
            fit = new MeanFit(read);
            read = read.about(fit, options.get(Settings.OUTLIERS));
            blocks = new BlockFits(read, fit, known.isEmpty());
            before = share;
            share = read.omitted().outlierShare();
        } while (1 - share < (1 - HARMLESS) * (1 - before) && ++round < MOST_ROUNDS);
        steps = read;
        mean = fit;
        fits = blocks;
        links = (long) RowOps.sum(mean.count);
        if (Arrays.stream(mean.leverage).allMatch(Double::isNaN)) {
            throw tooFew(links);
        }
        noise = known.orElseGet(() -> fits.showingNoise() >= FEWEST_SHOWING_NOISE
                ? new Noise(Noise.Source.TRACKS, fits.noise(), new double[fits.noise().length]).positive(dimensions)
                : Noise.ofNeighbours(steps));
        describe();
    }

    private Optional<Noise> knownNoise() {
        Optional<List<Double>> given = options.given(Settings.NOISE);
        if (tracks.isSnapshots() && given.isPresent()) {
            throw new InputException("--noise is that of positions, but these are velocity snapshots.");
        }
        return tracks.isSnapshots()
                ? Optional.of(Noise.given(Noise.Source.NONE, new double[tracks.dimensions()]))
                : given.map(deviation -> Noise.given(
                        Noise.Source.GIVEN, StatisticsOptions.perAxis(Settings.NOISE, deviation, tracks.dimensions())));
    }

    private Bins bins(LinkStream stream, Bodies hiding, Workers workers, Progress progress) {
        List<Integer> homogeneous = options.given(StatisticsOptions.HOMOGENEOUS).orElse(List.of());
        if (homogeneous.contains(2) && tracks.dimensions() == 2) {
            throw new InputException("--homogeneous names z, but the tracks are planar.");
        }
        Optional<Double> period = options.given(StatisticsOptions.PERIOD);
        if (period.isEmpty() && options.given(StatisticsOptions.PHASES).isPresent()) {
            throw new InputException("--phases needs --period.");
        }
        BinChoice choice = new BinChoice(
                tracks.bounds(),
                homogeneous,
                period.orElse(0.0),
                period.isPresent() ? options.get(StatisticsOptions.PHASES) : 1);
        return options.given(StatisticsOptions.BIN)
                .map(width ->
                        choice.ofWidth(StatisticsOptions.perAxis(StatisticsOptions.BIN, width, tracks.dimensions())))
                .orElseGet(() -> choice.fitting(stream, hiding, workers, progress));
    }

    private InputException tooFew(long links) {
        return new InputException(tracks.provenance().source() + ": too few links for a mean. A link joins a track's "
                + "samples in two consecutive frames, and " + links + " lie in the fluid."
                + (links > 0 ? " Give a larger --bin, or --homogeneous axes." : ""));
    }

    public long links() {
        return links;
    }

    private void describe() {
        Steps.Omitted omitted = steps.omitted();
        double[][] covariance = noise.matrix();
        report.estimated().put("bin", Arrays.stream(mean.bins.width()).boxed().toList());
        report.estimated().put("links", links());
        report.estimated()
                .put(
                        Settings.NOISE.key(),
                        IntStream.range(0, covariance.length)
                                .mapToObj(axis -> Math.sqrt(covariance[axis][axis]))
                                .toList());
        report.estimated().put("noise_source", ValueType.nameOf(noise.source()));
        report.count("outlier_links", omitted.outliers());
        report.count("links_inside_bodies", omitted.inBodies());
        report.measure("outlier_energy_share", omitted.outlierShare());
        if (omitted.outlierShare() > MANY) {
            report.warn(
                    Warning.OUTLIERS,
                    "%d links are left out as outliers, and held %.0f%% of the fluctuating energy. Milder ones will "
                            + "remain in the stresses. If they are real, give --outliers false.",
                    omitted.outliers(),
                    100 * omitted.outlierShare());
        }
        if ((double) omitted.inBodies() > MANY * (double) links()) {
            report.warn(
                    Warning.INSIDE_BODIES,
                    "%d links lie inside a body. Check its place, and that a mask is zero in the fluid.",
                    omitted.inBodies());
        }
    }
}
