package org.pathline.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.NumberTable;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.io.ProbePoints;
import org.pathline.io.text.NumberWriter;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Particles;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.Workers;
import org.pathline.tracks.Timeline;

/** The flow at particles or at probes, as a CSV file. */
public final class FlowTable {
    private static final int DIGITS = 10;
    // A position may lie far from the origin.
    private static final int POSITION_DIGITS = 13;
    private static final int ROWS_A_TASK = 1024;
    private static final int TASKS_A_WAVE = 32;

    private final Reconstruction flow;
    private final List<Quantity> quantities = new ArrayList<>(List.of(
            Quantity.VELOCITY,
            Quantity.ACCELERATION,
            Quantity.GRADIENT,
            Quantity.Q,
            Quantity.PRESSURE,
            Quantity.PRESSURE_GRADIENT,
            Quantity.UNCERTAINTY,
            Quantity.PRESSURE_UNCERTAINTY));
    private final Options options;
    private final Progress progress;
    private final Workers workers;

    /** A table of the usual columns, and then those of some more quantities. */
    public FlowTable(Reconstruction flow, List<Quantity> more, Options options, Progress progress) {
        this(flow, more, options, progress, Settings.workers(options, progress));
    }

    public FlowTable(Reconstruction flow, List<Quantity> more, Options options, Progress progress, Workers workers) {
        this.flow = flow;
        this.options = options;
        this.progress = progress;
        this.workers = workers;
        if (!flow.header().incompressible()) {
            quantities.add(Quantity.DIVERGENCE);
        }
        more.stream()
                .distinct()
                .filter(quantity -> !quantities.contains(quantity))
                .forEach(quantities::add);
    }

    /** The names of the columns from x on. */
    private List<String> names() {
        return Stream.concat(
                        Stream.of("x", "y", "z").limit(flow.dimensions()),
                        quantities.stream().flatMap(quantity -> quantity.channels(flow.dimensions()).stream()))
                .toList();
    }

    /** The time and those columns at some points, in their order. */
    public NumberTable probe(ProbePoints points) {
        double[][] table = new double[names().size()][points.time().length];
        Map<Double, List<Integer>> byTime = IntStream.range(0, points.time().length)
                .boxed()
                .collect(Collectors.groupingBy(row -> points.time()[row], TreeMap::new, Collectors.toList()));
        int done = 0;
        for (Map.Entry<Double, List<Integer>> group : byTime.entrySet()) {
            progress.update("Probing", (double) done++ / byTime.size());
            int[] rows = group.getValue().stream().mapToInt(row -> row).toArray();
            Columns.scatter(
                    columns(group.getKey(), flow.probe(group.getKey(), Columns.select(points.position(), rows))),
                    rows,
                    table);
        }
        return new NumberTable(
                "Probes",
                Stream.concat(Stream.of("t"), names().stream()).toList(),
                Columns.beside(new double[][] {points.time()}, table));
    }

    public void writeProbes(NumberTable table, OutputStream out) throws IOException {
        out.write((String.join(",", table.names()) + "\n").getBytes(UTF_8));
        writeRows(
                Arrays.copyOfRange(table.columns(), 1, table.columns().length),
                row -> Double.toString(table.columns()[0][row]),
                row -> "",
                out);
    }

    /** The first line of particles.csv. */
    public void writeHeading(OutputStream out) throws IOException {
        out.write(("track,frame,t," + String.join(",", names()) + ",outlier\n").getBytes(UTF_8));
    }

    public void writeFrame(int frame, OutputStream out) throws IOException {
        Timeline timeline = flow.timeline();
        Particles particles = flow.particles(frame);
        String when = "," + timeline.number()[frame] + "," + timeline.time()[frame];
        writeRows(
                columns(timeline.time()[frame], particles.values()),
                row -> particles.track()[row] + when,
                row -> particles.outlier()[row] ? ",1" : ",0",
                out);
    }

    private double[][] columns(double time, FlowValues values) {
        Reading reading = new Reading(flow, time, values, options);
        return Columns.beside(Stream.concat(
                        Stream.<double[][]>of(values.position()),
                        quantities.stream().map(quantity -> quantity.of(reading)))
                .toArray(double[][][]::new));
    }

    private void writeRows(double[][] columns, IntFunction<String> first, IntFunction<String> last, OutputStream out)
            throws IOException {
        int rows = columns[0].length;
        for (int start = 0; start < rows; start += ROWS_A_TASK * TASKS_A_WAVE) {
            int from = start;
            List<NumberWriter> texts =
                    workers.map(Math.min(TASKS_A_WAVE, 1 + (rows - from - 1) / ROWS_A_TASK), task -> {
                        NumberWriter text = new NumberWriter(ROWS_A_TASK * (columns.length + 2) * (DIGITS + 4));
                        for (int row = from + task * ROWS_A_TASK;
                                row < Math.min(rows, from + (task + 1) * ROWS_A_TASK);
                                row++) {
                            text.append(first.apply(row));
                            for (int column = 0; column < columns.length; column++) {
                                text.append(',')
                                        .append(
                                                columns[column][row],
                                                column < flow.dimensions() ? POSITION_DIGITS : DIGITS);
                            }
                            text.append(last.apply(row)).append('\n');
                        }
                        return text;
                    });
            for (NumberWriter text : texts) {
                text.writeTo(out);
            }
        }
    }
}
