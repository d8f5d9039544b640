package org.pathline.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pathline.analysis.Measurements;
import org.pathline.analysis.Pathlines;
import org.pathline.analysis.TrackRows;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.volume.Grid;

/** The lines of a scene at each of its times, with the speed at each vertex unless they are coloured by time. */
final class Lines {
    private static final int STEPS_A_FRAME = 2;
    // The frames on each side of a time whose part of a line is drawn. A whole recording at each would not fit.
    private static final int PATHLINE_REACH = 12;
    private static final int TRACK_REACH = 5;

    private Lines() {}

    static IntFunction<Mesh> pathlines(Reconstruction flow, Grid grid, Options options, Progress progress) {
        double[] span = grid.times().length > 1 ? grid.times() : flow.timeline().time();
        double frame = flow.timeline().typicalStep();
        TrackRows.Loaded loaded = Pathlines.virtual(
                        flow,
                        Pathlines.seeds(flow, span[0], options.get(SceneOptions.PATHLINES)),
                        Pathlines.times(span[0], span[span.length - 1], frame / STEPS_A_FRAME),
                        progress)
                .load();
        boolean byTime = options.get(SceneOptions.LINE_COLOUR) == SceneOptions.LineColour.TIME;
        return time -> {
            int[] near = Columns.rowsWhere(
                    loaded.track().length,
                    row -> grid.times().length == 1
                            || Math.abs(loaded.values()[0][row] - grid.times()[time]) <= PATHLINE_REACH * frame);
            double[][] rows = Columns.select(loaded.values(), near);
            return Mesh.lines(
                    IntStream.of(near).mapToLong(row -> loaded.track()[row]).toArray(),
                    Arrays.copyOfRange(rows, 1, 4),
                    byTime ? rows[0] : Columns.lengths(Arrays.copyOfRange(rows, 4, 7)));
        };
    }

    /** The same tracks are chosen at each time, for as long as they last. */
    static IntFunction<Mesh> measured(Reconstruction flow, Grid grid, int count) {
        return time -> {
            int frame = flow.timeline().nearest(grid.times()[time]);
            List<Measurements> frames = Measurements.around(flow, frame, TRACK_REACH);
            Comparator<Long> shuffled = Comparator.comparingLong(track -> new SplittableRandom(track).nextLong());
            LongStream.Builder line = LongStream.builder();
            List<double[]> rows = new ArrayList<>();
            for (long track : LongStream.of(
                            frames.get(Math.min(frame, TRACK_REACH)).track())
                    .boxed()
                    .sorted(shuffled)
                    .limit(count)
                    .toList()) {
                for (Measurements one : frames) {
                    int row = one.rowOf(track);
                    if (row >= 0) {
                        line.add(track);
                        rows.add(new double[] {
                            one.position()[0][row], one.position()[1][row], one.position()[2][row], one.speed(row)
                        });
                    }
                }
            }
            double[][] columns = Columns.ofRows(rows, 4);
            return Mesh.lines(line.build().toArray(), Arrays.copyOf(columns, 3), columns[3]);
        };
    }

    /** Arrows on a coarse lattice, with one scale for all times. */
    static IntFunction<Mesh> vectors(Reconstruction flow, Grid grid, int count) {
        double factor = Math.cbrt((double) grid.planeSize() * grid.slices() / count);
        Grid coarse = grid.scaled(factor, factor, factor);
        double[][] points = coarse.points(0, coarse.slices());
        IntFunction<double[][]> velocity =
                time -> flow.probe(grid.times()[time], points).velocity();
        double typical = Math.sqrt(Columns.meanSquare(
                Columns.join(Scene.surveyed(grid).mapToObj(velocity).toList())));
        return time -> arrows(points, velocity.apply(time), 0.4 * coarse.spacing()[0] / typical);
    }

    private static Mesh arrows(double[][] points, double[][] velocity, double scale) {
        List<double[]> rows = new ArrayList<>();
        for (int i : Columns.rowsWhere(points[0].length, row -> Double.isFinite(scale * velocity[0][row]))) {
            double[] shaft = Vectors.times(scale, Columns.row(velocity, i));
            double[] tip = Vectors.plus(Columns.row(points, i), 1, shaft);
            double[] neck = Vectors.plus(tip, -0.3, shaft);
            double[] side = Vectors.times(
                    0.12 * Vectors.length(shaft), Vectors.unit(Vectors.cross(shaft, new double[] {0.6, 0.7, 0.4})));
            for (double[] vertex :
                    List.of(Columns.row(points, i), tip, Vectors.plus(neck, 1, side), tip, Vectors.minus(neck, side))) {
                rows.add(new double[] {vertex[0], vertex[1], vertex[2], i, Vectors.length(shaft) / scale});
            }
        }
        double[][] columns = Columns.ofRows(rows, 5);
        return Mesh.lines(
                Arrays.stream(columns[3]).mapToLong(i -> (long) i).toArray(), Arrays.copyOf(columns, 3), columns[4]);
    }
}
