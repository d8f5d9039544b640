package org.pathline.scene;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import java.util.function.UnaryOperator;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;

/** Draws meshes with no graphics driver: parallel projection, a depth buffer, and smooth shading. */
final class Renderer {
    private static final double[] LIGHT = Vectors.unit(new double[] {-0.35, 0.5, 0.8});

    private final int width;
    private final int height;
    private final UnaryOperator<double[]> project;
    private final double[] light;
    private final int lineWidth;
    private final int[] pixels;
    private final float[] depth;

    /** Takes what gives a place's column, row and nearness. */
    Renderer(int width, int height, Camera camera, UnaryOperator<double[]> project, double lineWidth) {
        this.width = width;
        this.height = height;
        this.project = project;
        this.lineWidth = (int) Math.max(1, Math.round(lineWidth));
        light = Vectors.plus(
                Vectors.plus(Vectors.times(LIGHT[0], camera.right()), LIGHT[1], camera.up()), LIGHT[2], camera.eye());
        pixels = new int[width * height];
        depth = new float[width * height];
        Arrays.fill(pixels, 0xFFFFFF);
        Arrays.fill(depth, Float.NEGATIVE_INFINITY);
    }

    void draw(Mesh mesh, DoubleToIntFunction colour) {
        double[][] screen = new double[mesh.size()][];
        Arrays.setAll(screen, i -> project.apply(Columns.row(mesh.vertices(), i)));
        int[] cells = mesh.cells();
        if (mesh.corners() == 2) {
            for (int at = 0; at < cells.length; at += 2) {
                line(screen[cells[at]], screen[cells[at + 1]], colour.applyAsInt(mesh.value()[cells[at]]));
            }
            return;
        }
        double[][] normals = mesh.vertexNormals();
        Arrays.setAll(screen, i -> shaded(screen[i], colour.applyAsInt(mesh.value()[i]), Columns.row(normals, i)));
        for (int at = 0; at < cells.length; at += 3) {
            triangle(screen[cells[at]], screen[cells[at + 1]], screen[cells[at + 2]]);
        }
    }

    /** A vertex's place on the screen, followed by its red, green and blue. */
    private double[] shaded(double[] place, int rgb, double[] normal) {
        double facing = Math.abs(Vectors.dot(normal, light));
        double highlight = 40 * Math.pow(facing, 24);
        double[] vertex = Arrays.copyOf(place, 6);
        for (int k = 0; k < 3; k++) {
            vertex[3 + k] = Math.min(255, (rgb >> (16 - 8 * k) & 255) * (0.45 + 0.6 * facing) + highlight);
        }
        return vertex;
    }

    private void triangle(double[] a, double[] b, double[] c) {
        double area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
        double right = Math.min(width, Math.max(a[0], Math.max(b[0], c[0])));
        double bottom = Math.min(height, Math.max(a[1], Math.max(b[1], c[1])));
        for (int y = (int) Math.max(0, Math.ceil(Math.min(a[1], Math.min(b[1], c[1])))); y <= bottom; y++) {
            for (int x = (int) Math.max(0, Math.ceil(Math.min(a[0], Math.min(b[0], c[0])))); x <= right; x++) {
                double ofB = ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / area;
                double ofC = ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / area;
                if (ofB >= 0 && ofC >= 0 && ofB + ofC <= 1) {
                    int rgb = 0;
                    for (int k = 3; k < 6; k++) {
                        rgb = rgb << 8 | (int) (a[k] + ofB * (b[k] - a[k]) + ofC * (c[k] - a[k]));
                    }
                    plot(x, y, a[2] + ofB * (b[2] - a[2]) + ofC * (c[2] - a[2]), rgb);
                }
            }
        }
    }

    private void line(double[] from, double[] to, int rgb) {
        double[] along = Vectors.minus(to, from);
        int steps = 1 + (int) Math.min(2.0 * (width + height), Math.hypot(along[0], along[1]));
        for (int step = 0; step <= steps; step++) {
            double[] at = Vectors.plus(from, (double) step / steps, along);
            for (int dot = 0; dot < lineWidth * lineWidth; dot++) {
                plot(
                        (int) (at[0] + 1 - lineWidth / 2.0) + dot % lineWidth,
                        (int) (at[1] + 1 - lineWidth / 2.0) + dot / lineWidth,
                        at[2],
                        rgb);
            }
        }
    }

    private void plot(int x, int y, double nearness, int rgb) {
        if (x >= 0 && x < width && y >= 0 && y < height && nearness > depth[y * width + x]) {
            depth[y * width + x] = (float) nearness;
            pixels[y * width + x] = rgb;
        }
    }

    BufferedImage image() {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, width, height, pixels);
        return image;
    }
}
