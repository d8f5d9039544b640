package org.pathline.figure;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.tracks.Box;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Tracks;

/** Tracks before the fit, so that a wrong unit, column or link is seen at once. */
public final class TrackFigure {
    private static final Size SIZE = new Size(1080, 660);
    private static final int SAMPLES_DRAWN = 6000;
    private static final int MOST_FRAMES_READ = 200;
    private static final int SHORTEST_PIECE = 30;
    private static final int BINS = 40;
    private static final double MAP_SHARE = 0.58;

    private final Tracks tracks;
    private final List<Frame> middle;
    private final double[] steps;

    private TrackFigure(Tracks tracks) {
        this.tracks = tracks;
        int frames = tracks.timeline().size();
        double perFrame = (double) tracks.sampleCount() / frames;
        int shown = (int) Math.min(frames, Math.max(SHORTEST_PIECE, SAMPLES_DRAWN / perFrame));
        middle = IntStream.range((frames - shown) / 2, (frames + shown) / 2)
                .mapToObj(tracks::frame)
                .toList();
        steps = tracks.isSnapshots()
                ? Columns.lengths(middle.get(0).velocity())
                : IntStream.of(Columns.spread(
                                frames - 1, (int) Math.max(5, Math.min(MOST_FRAMES_READ, 1e6 / perFrame))))
                        .mapToObj(frame -> links(tracks.frame(frame), tracks.frame(frame + 1), any -> true))
                        .flatMap(List::stream)
                        .mapToDouble(Link::length)
                        .toArray();
    }

    private record Link(double[] from, double[] to) {
        double length() {
            return Vectors.length(Vectors.minus(to, from));
        }
    }

    public static Figure of(Tracks tracks) {
        TrackFigure parts = new TrackFigure(tracks);
        Rectangle2D page = SIZE.page();
        List<Chart> charts = List.of(parts.counts(), parts.lengths(), parts.steps());
        List<PlaneFigure> maps = parts.maps();
        return new Drawing(SIZE, pen -> {
            for (int i = 0; i < maps.size(); i++) {
                pen.inset(
                        maps.get(i),
                        new Rectangle2D.Double(
                                page.getWidth() * i / maps.size(),
                                0,
                                page.getWidth() / maps.size(),
                                MAP_SHARE * page.getHeight()));
            }
            for (int i = 0; i < charts.size(); i++) {
                charts.get(i)
                        .draw(
                                pen,
                                new Rectangle2D.Double(
                                        page.getWidth() * i / 3,
                                        MAP_SHARE * page.getHeight(),
                                        page.getWidth() / 3,
                                        (1 - MAP_SHARE) * page.getHeight()));
            }
        });
    }

    private static List<Link> links(Frame before, Frame after, LongPredicate wanted) {
        return IntStream.range(0, before.size())
                .filter(row -> wanted.test(before.track()[row]))
                .mapToObj(row -> new int[] {row, Arrays.binarySearch(after.track(), before.track()[row])})
                .filter(rows -> rows[1] >= 0)
                .map(rows -> new Link(Columns.row(before.position(), rows[0]), Columns.row(after.position(), rows[1])))
                .toList();
    }

    /** Some of the tracks of the middle frames, seen along z and, in 3D, along y. A vector is drawn as a dot. */
    private List<PlaneFigure> maps() {
        long samples = middle.stream().mapToLong(Frame::size).sum();
        LongPredicate drawn = track -> new SplittableRandom(track).nextDouble() * (double) samples < SAMPLES_DRAWN;
        List<Link> links = IntStream.range(1, middle.size())
                .mapToObj(i -> links(middle.get(i - 1), middle.get(i), drawn))
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(Link::length))
                .toList();
        List<double[]> dots = middle.stream()
                .flatMap(frame -> IntStream.range(0, frame.size())
                        .filter(row -> drawn.test(frame.track()[row]))
                        .mapToObj(row -> Columns.row(frame.position(), row)))
                .toList();
        Colouring colouring = Colouring.spanning("Step", tracks.units().length(), Arrays.stream(steps));
        return IntStream.range(1, tracks.dimensions())
                .mapToObj(up -> map(up, dots, links, colouring))
                .toList();
    }

    private PlaneFigure map(int up, List<double[]> dots, List<Link> links, Colouring colouring) {
        Box box = tracks.bounds();
        double margin = box.diagonal() > 0 ? 0.02 * box.diagonal() : 1;
        PlaneFigure figure = new PlaneFigure(
                new Size(SIZE.width() / (tracks.dimensions() - 1), (int) (MAP_SHARE * SIZE.height())),
                new Box(
                        new double[] {box.min()[0] - margin, box.min()[up] - margin},
                        new double[] {box.max()[0] + margin, box.max()[up] + margin}),
                new PlaneFigure.Lettering(
                        up == 1
                                ? String.format(
                                        Locale.ROOT,
                                        "%,d samples of %d frame%s",
                                        dots.size(),
                                        middle.size(),
                                        middle.size() > 1 ? "s" : "")
                                : "",
                        List.of("x", up == 1 ? "y" : "z"),
                        tracks.units().length()),
                links.isEmpty() || up + 1 < tracks.dimensions() ? List.of() : List.of(colouring),
                new Key());
        Function<double[], Point2D> place = point -> figure.toPage(point[0], point[up]);
        figure.add(pen -> {
            dots.stream()
                    .map(place)
                    .forEach(dot -> pen.stroke(new Line2D.Double(dot, dot), Pen.INK, links.isEmpty() ? 2.5 : 1));
            links.forEach(link -> pen.stroke(
                    new Line2D.Double(place.apply(link.from), place.apply(link.to)),
                    colouring.rgb(link.length()),
                    1.1));
        });
        return figure;
    }

    private Chart counts() {
        int[] frames = Columns.spread(tracks.timeline().size(), 2000);
        double[] time = Columns.select(tracks.timeline().time(), frames);
        double[] counts = IntStream.of(frames)
                .mapToDouble(frame -> tracks.frame(frame).size())
                .toArray();
        Chart chart = new Chart(Typeface.label("t", tracks.units().time()), "Particles in a frame");
        return frames.length > BINS
                ? chart.line("", Chart.COLOURS.get(0), time, counts)
                : chart.markedLine("", Chart.COLOURS.get(0), time, counts);
    }

    private Chart lengths() {
        int longest = tracks.lengths().histogram().lastKey();
        int width = 1 + (longest - 1) / BINS;
        Histogram histogram = new Histogram(0.5, width, new double[2 + (longest - 1) / width]);
        tracks.lengths().histogram().forEach((length, count) -> histogram.add(length, count.doubleValue()));
        return new Chart("Samples in a track", "Tracks").countingAcross().bars(histogram);
    }

    private Chart steps() {
        double largest = Arrays.stream(steps).max().orElse(0);
        return (tracks.isSnapshots()
                        ? new Chart(Typeface.label("Speed", tracks.units().of(1, 1)), "Vectors")
                        : new Chart(Typeface.label("Step", tracks.units().length()), "Steps"))
                .bars(Histogram.of(Arrays.stream(steps), 0, largest > 0 ? largest : 1, BINS));
    }
}
