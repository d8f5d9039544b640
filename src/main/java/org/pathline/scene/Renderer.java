package org.pathline.scene;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.tracks.Box;

/** Draws a scene into a picture with no graphics driver: parallel projection, a depth buffer, and smooth shading. */
public final class Renderer {
    private static final int WIDTH = 1000;
    private static final int HEIGHT = 760;
    // Drawn this much larger and then averaged, which smooths the edges.
    private static final int OVERSAMPLING = 2;
    private static final int WIDE = WIDTH * OVERSAMPLING;
    private static final int HIGH = HEIGHT * OVERSAMPLING;
    private static final double[] LIGHT = Vectors.unit(new double[] {-0.35, 0.5, 0.8});
    private static final int BOX_COLOUR = 0xA0A0A0;

    // Rightwards, upwards and towards the eye.
    private final double[][] view;
    private final Box box;
    private final double zoom;
    private final int[] pixels = new int[WIDE * HIGH];
    private final float[] depth = new float[WIDE * HIGH];

    private Renderer(Box box, double azimuth, double elevation) {
        this.box = box;
        double[] eye = {
            Math.cos(azimuth) * Math.cos(elevation), Math.sin(azimuth) * Math.cos(elevation), Math.sin(elevation)
        };
        double[] right = {-Math.sin(azimuth), Math.cos(azimuth), 0};
        view = new double[][] {right, Vectors.cross(eye, right), eye};
        ToDoubleFunction<double[]> extent = direction -> IntStream.range(0, 3)
                .mapToDouble(axis -> Math.abs(direction[axis]) * box.side(axis))
                .sum();
        zoom = Math.min(0.76 * WIDE / extent.applyAsDouble(view[0]), 0.86 * HIGH / extent.applyAsDouble(view[1]));
        Arrays.fill(pixels, 0xFFFFFF);
        Arrays.fill(depth, Float.NEGATIVE_INFINITY);
    }

    /** The scene at one of its times, with z upwards, from a direction given in degrees. */
    public static BufferedImage draw(Scene scene, int time, double azimuth, double elevation) {
        Renderer renderer = new Renderer(scene.grid().bounds(), Math.toRadians(azimuth), Math.toRadians(elevation));
        renderer.drawBox();
        scene.layers().forEach(layer -> renderer.draw(layer.at(time), layer.colouring()));
        BufferedImage picture = renderer.averaged();
        Map<String, double[]> labels = new LinkedHashMap<>();
        for (int axis = 0; axis < 3; axis++) {
            labels.put(
                    String.format(
                            Locale.ROOT,
                            "%c: %.3g to %.3g",
                            "xyz".charAt(axis),
                            renderer.box.min()[axis] + 0.0,
                            renderer.box.max()[axis]),
                    renderer.labelPlace(axis));
        }
        Captions.add(
                picture,
                scene.caption() + "    t = " + (float) scene.grid().times()[time] + " "
                        + scene.grid().units().time(),
                labels,
                scene.colourBars());
        return picture;
    }

    private double[] project(double[] point) {
        double[] offset = Vectors.minus(point, box.centre());
        return new double[] {
            0.46 * WIDE + zoom * Vectors.dot(offset, view[0]),
            0.51 * HIGH - zoom * Vectors.dot(offset, view[1]),
            zoom * Vectors.dot(offset, view[2])
        };
    }

    private double[] corner(int bits) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> (bits >> axis & 1) == 0 ? box.min()[axis] : box.max()[axis])
                .toArray();
    }

    /** The middle of the lowest edge along an axis, or for z the leftmost, in the finished picture. */
    private double[] labelPlace(int axis) {
        return IntStream.range(0, 8)
                .mapToObj(bits -> Vectors.times(
                        0.5 / OVERSAMPLING,
                        Vectors.plus(project(corner(bits)), 1, project(corner(bits ^ (1 << axis))))))
                .max(Comparator.comparingDouble(place -> axis == 2 ? -place[0] : place[1]))
                .orElseThrow();
    }

    private void drawBox() {
        for (int edge = 0; edge < 24; edge++) {
            line(project(corner(edge / 3)), project(corner((edge / 3) | (1 << edge % 3))), BOX_COLOUR);
        }
    }

    private void draw(Mesh mesh, Layer.Colouring colouring) {
        double[][] screen = Arrays.stream(Columns.transpose(mesh.vertices()))
                .map(this::project)
                .toArray(double[][]::new);
        int[] cells = mesh.cells();
        if (mesh.corners() == 2) {
            for (int at = 0; at < cells.length; at += 2) {
                line(screen[cells[at]], screen[cells[at + 1]], colouring.rgb(mesh.value()[cells[at]]));
            }
            return;
        }
        double[][] normals = mesh.vertexNormals();
        // Each vertex as its place on the screen, then its shaded red, green and blue.
        Arrays.setAll(
                screen,
                i -> Columns.flatten(new double[][] {screen[i], shaded(colouring.rgb(mesh.value()[i]), normals[i])}));
        for (int at = 0; at < cells.length; at += 3) {
            triangle(screen[cells[at]], screen[cells[at + 1]], screen[cells[at + 2]]);
        }
    }

    private double[] shaded(int rgb, double[] normal) {
        double facing = Math.abs(IntStream.range(0, 3)
                .mapToDouble(k -> LIGHT[k] * Vectors.dot(normal, view[k]))
                .sum());
        return IntStream.of(16, 8, 0)
                .mapToDouble(shift ->
                        Math.min(255, (rgb >> shift & 255) * (0.35 + 0.7 * facing) + 45 * Math.pow(facing, 24)))
                .toArray();
    }

    private void triangle(double[] a, double[] b, double[] c) {
        double area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
        for (int y = (int) Math.ceil(Math.min(a[1], Math.min(b[1], c[1])));
                y <= Math.max(a[1], Math.max(b[1], c[1]));
                y++) {
            for (int x = (int) Math.ceil(Math.min(a[0], Math.min(b[0], c[0])));
                    x <= Math.max(a[0], Math.max(b[0], c[0]));
                    x++) {
                double ofB = ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / area;
                double ofC = ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / area;
                if (ofB >= 0 && ofC >= 0 && ofB + ofC <= 1) {
                    IntToDoubleFunction mixed = k -> a[k] + ofB * (b[k] - a[k]) + ofC * (c[k] - a[k]);
                    plot(
                            x,
                            y,
                            mixed.applyAsDouble(2),
                            (int) mixed.applyAsDouble(3) << 16
                                    | (int) mixed.applyAsDouble(4) << 8
                                    | (int) mixed.applyAsDouble(5));
                }
            }
        }
    }

    private void line(double[] from, double[] to, int rgb) {
        double[] along = Vectors.minus(to, from);
        int steps = 1 + (int) Math.min(2 * WIDE, Math.hypot(along[0], along[1]));
        for (int step = 0; step <= steps; step++) {
            double[] at = Vectors.plus(from, (double) step / steps, along);
            for (int dot = 0; dot < OVERSAMPLING * OVERSAMPLING; dot++) {
                plot((int) at[0] + dot % OVERSAMPLING, (int) at[1] + dot / OVERSAMPLING, at[2], rgb);
            }
        }
    }

    private void plot(int x, int y, double nearness, int rgb) {
        if (x >= 0 && x < WIDE && y >= 0 && y < HIGH && nearness > depth[y * WIDE + x]) {
            depth[y * WIDE + x] = (float) nearness;
            pixels[y * WIDE + x] = rgb;
        }
    }

    private BufferedImage averaged() {
        BufferedImage picture = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            int rgb = 0;
            for (int shift = 0; shift <= 16; shift += 8) {
                int sum = 0;
                for (int dot = 0; dot < OVERSAMPLING * OVERSAMPLING; dot++) {
                    sum += pixels[
                                            (i / WIDTH * OVERSAMPLING + dot / OVERSAMPLING) * WIDE
                                                    + i % WIDTH * OVERSAMPLING
                                                    + dot % OVERSAMPLING]
                                    >> shift
                            & 255;
                }
                rgb |= (sum / (OVERSAMPLING * OVERSAMPLING)) << shift;
            }
            picture.setRGB(i % WIDTH, i / WIDTH, rgb);
        }
        return picture;
    }
}
