package org.pathline.commands.catalogue;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.gui.TextRoi;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.pathline.analysis.Quantity;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.figure.ColourMap;
import org.pathline.figure.Colouring;
import org.pathline.numerics.Vectors;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampling;
import org.pathline.volume.Volume;

/** Draws the velocity in the plane of each slice and frame over the active image, coloured by speed. */
public final class FlowOverlay {
    /** What is drawn. */
    public enum Glyph {
        VECTORS,
        STREAMLINES
    }

    public static final Option<Glyph> DRAW = Option.of(
                    "draw",
                    "Draw",
                    ValueType.choice(Glyph.class),
                    "Arrows, or lines that follow the velocity within the slice.")
            .orElse(Glyph.VECTORS);
    public static final Option<Integer> ACROSS = Option.of(
                    "across", "Number across the image", ValueType.count(4, 200), "How many fit across the image.")
            .orElse(24);
    public static final Task TASK = Task.of(
                    "overlay",
                    "Overlay Flow",
                    "Draws the flow over the active image.",
                    FlowOverlay::draw,
                    List.of(FileOptions.RESULT),
                    List.of(DRAW, ACROSS, ImagePlace.FIRST_FRAME, Settings.THREADS))
            .with(Task.Port.IMAGE_IN);

    private static final String NAME = "pathline";
    private static final int SHADES = 12;
    private static final int STREAMLINE_STEPS = 14;

    private final Volume velocity;
    // In pixels of the image, from one sample of the velocity to the next.
    private final double pitch;
    private final Colouring colouring;
    private final Glyph glyph;

    private FlowOverlay(Volume velocity, double pitch, Glyph glyph) {
        this.velocity = velocity;
        this.pitch = pitch;
        this.glyph = glyph;
        double fastest = Math.hypot(velocity.quantile(0.99, 0, Math::abs), velocity.quantile(0.99, 1, Math::abs));
        colouring = new Colouring("", velocity.legend().unit(), ColourMap.SEQUENTIAL, 0, fastest > 0 ? fastest : 1);
    }

    private static Outcome draw(Request request) {
        ImagePlus image = request.image();
        Reconstruction flow = request.flow();
        ImagePlace place = ImagePlace.of(request, flow);
        Grid grid = place.grid();
        // Twice as fine as the glyphs, for the streamlines to interpolate in.
        double pitch = Math.max(image.getWidth(), image.getHeight())
                / (2.0 * request.options().get(ACROSS));
        Volume velocity = Sampling.of(flow, grid.scaled(pitch, pitch, 1), List.of(Quantity.VELOCITY), Options.NONE)
                .volumes(request.progress())
                .get(0);
        FlowOverlay drawing = new FlowOverlay(velocity, pitch, request.options().get(DRAW));
        Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
        overlay.remove(NAME);
        List<Double> times = Arrays.stream(grid.times()).boxed().toList();
        for (int plane = 0; plane < place.planes(); plane++) {
            int slice = grid.dimensions() == 3
                    ? (int) Math.round((place.z(plane) - grid.origin()[2]) / grid.spacing()[2])
                    : 0;
            for (Roi roi : drawing.plane(slice, times.indexOf(place.time(plane)))) {
                if (image.isHyperStack()) {
                    roi.setPosition(0, place.slice(plane), place.frame(plane));
                } else if (place.planes() > 1) {
                    roi.setPosition(plane + 1);
                }
                overlay.add(roi, NAME);
            }
        }
        drawing.colourBar(image).forEach(roi -> overlay.add(roi, NAME));
        velocity.discard();
        image.setOverlay(overlay);
        return new Outcome();
    }

    /** One shape for each shade, since thousands of separate arrows would make the window crawl. */
    private List<Roi> plane(int slice, int time) {
        float[][] planes = velocity.channels(slice, time);
        Map<Integer, Path2D.Float> shades = new TreeMap<>();
        int[] size = velocity.grid().size();
        for (int y = 1; y < size[1]; y += 2) {
            for (int x = 1; x < size[0]; x += 2) {
                double[] start = {x, y};
                double speed = Math.hypot(planes[0][y * size[0] + x], planes[1][y * size[0] + x]);
                if (speed > 0) {
                    List<double[]> line = glyph == Glyph.VECTORS
                            ? arrow(start, Vectors.times(2.2 * speed / colouring.max(), direction(planes, start)))
                            : streamline(start, planes);
                    trace(
                            line,
                            shades.computeIfAbsent(
                                    (int) Math.min(SHADES - 1, SHADES * speed / colouring.max()),
                                    shade -> new Path2D.Float()));
                }
            }
        }
        return shades.entrySet().stream()
                .map(shade -> {
                    Roi roi = new ShapeRoi(shade.getValue());
                    roi.setStrokeColor(colour(shade.getKey()));
                    return roi;
                })
                .toList();
    }

    private void trace(List<double[]> line, Path2D.Float path) {
        // An overlay counts from the corner of the first pixel.
        path.moveTo(pitch * line.get(0)[0] + 0.5, pitch * line.get(0)[1] + 0.5);
        line.stream().skip(1).forEach(point -> path.lineTo(pitch * point[0] + 0.5, pitch * point[1] + 0.5));
    }

    private static List<double[]> arrow(double[] start, double[] shaft) {
        double[] tip = Vectors.plus(start, 1, shaft);
        double[] neck = Vectors.plus(tip, -0.35, shaft);
        double[] side = {-0.16 * shaft[1], 0.16 * shaft[0]};
        return List.of(start, tip, Vectors.plus(neck, 1, side), tip, Vectors.minus(neck, side));
    }

    private List<double[]> streamline(double[] start, float[][] planes) {
        List<double[]> line = new ArrayList<>(List.of(start));
        double[] at = start;
        for (int step = 0; step < STREAMLINE_STEPS; step++) {
            at = Vectors.plus(at, 0.4, direction(planes, Vectors.plus(at, 0.2, direction(planes, at))));
            if (Double.isNaN(at[0])) {
                break;
            }
            line.add(at);
        }
        return line;
    }

    /** The unit vector along the interpolated velocity, in pixels; NaN outside the data. */
    private double[] direction(float[][] planes, double[] at) {
        int[] size = velocity.grid().size();
        double[] sum = new double[2];
        for (int corner = 0; corner < 4; corner++) {
            double x = Math.floor(at[0]) + (corner & 1);
            double y = Math.floor(at[1]) + (corner >> 1);
            double weight = (1 - Math.abs(at[0] - x)) * (1 - Math.abs(at[1] - y));
            boolean inside = x >= 0 && y >= 0 && x < size[0] && y < size[1];
            for (int axis = 0; axis < 2 && weight != 0; axis++) {
                sum[axis] += inside
                        ? weight
                                * planes[axis][(int) (y * size[0] + x)]
                                / velocity.grid().spacing()[axis]
                        : Double.NaN;
            }
        }
        return Vectors.times(1 / Vectors.length(sum), sum);
    }

    private List<Roi> colourBar(ImagePlus image) {
        double unit = Math.max(image.getWidth(), image.getHeight()) / 40.0;
        List<Roi> bar = new ArrayList<>();
        for (int shade = 0; shade < SHADES; shade++) {
            bar.add(new Roi(unit * (1 + shade), unit, unit, unit));
            bar.get(shade).setFillColor(colour(shade));
        }
        bar.add(new TextRoi(
                unit,
                2 * unit,
                String.format(Locale.ROOT, "0 to %.3g %s", colouring.max(), colouring.unit()),
                new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont((float) (1.4 * unit))));
        // A middle shade can be read on both black and white.
        bar.get(SHADES).setStrokeColor(colour(SHADES / 3));
        return bar;
    }

    private Color colour(int shade) {
        return new Color(colouring.rgb(colouring.max() * (shade + 0.5) / SHADES));
    }
}
