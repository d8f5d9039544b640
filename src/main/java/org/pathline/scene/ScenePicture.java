package org.pathline.scene;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.pathline.figure.Colouring;
import org.pathline.figure.Drawing;
import org.pathline.figure.Figure;
import org.pathline.figure.Size;
import org.pathline.numerics.Vectors;
import org.pathline.tracks.Box;

/** A scene as a figure, with its ruler, its title and its colour bars. */
public final class ScenePicture {
    private static final int BOX_COLOUR = 0xA0A0A0;

    private static final double TITLE = 44;
    private static final double BESIDE = 95;
    private static final double BELOW = 58;
    private static final double LONGEST_BAR = 300;
    // Drawn at twice the size, edges come out smooth. Beyond this many pixels they are too small to tell.
    private static final double MOST_OVERSAMPLED = 6e6;

    private final Scene scene;
    private final Size size;
    private final Box box;
    private final Rectangle2D area;
    private final double zoom;

    /** The scale is such that the scene fits from each of some directions. */
    public ScenePicture(Scene scene, Size size, List<Camera> cameras) {
        this.scene = scene;
        this.size = size;
        box = scene.grid().bounds();
        Rectangle2D page = size.page();
        double bars =
                scene.colourBars().stream().mapToDouble(Colouring::barWidth).sum();
        area = new Rectangle2D.Double(0, 0, Math.max(2 * BESIDE + 20, page.getWidth() - bars), page.getHeight());
        zoom = cameras.stream()
                .mapToDouble(camera -> Math.min(
                        (area.getWidth() - 2 * BESIDE) / Camera.extent(box, camera.right()),
                        (area.getHeight() - TITLE - BELOW) / Camera.extent(box, camera.up())))
                .min()
                .orElseThrow();
    }

    /** Of a scene's first time. */
    public static Figure of(Scene scene, Size size, Camera camera) {
        return new ScenePicture(scene, size, List.of(camera)).at(0, camera);
    }

    /** Takes an index into the scene's times. */
    public Figure at(int time, Camera camera) {
        int oversampling = (double) size.width() * size.height() > MOST_OVERSAMPLED ? 1 : 2;
        double density = oversampling * size.scale();
        int width = oversampling * (int) (area.getWidth() * size.scale());
        Renderer renderer = new Renderer(
                width,
                oversampling * size.height(),
                camera,
                place -> Vectors.times(density, onPage(place, camera)),
                density);
        Ruler ruler = new Ruler(box, scene.grid().units().length(), camera, zoom);
        renderer.draw(ruler.linesBehind(), any -> BOX_COLOUR);
        scene.at(time).forEach(layer -> renderer.draw(layer.mesh(), layer.colouring()::rgb));
        BufferedImage image = renderer.image();
        return new Drawing(size, pen -> {
            pen.image(image, new Rectangle2D.Double(0, 0, width / density, area.getHeight()));
            ruler.labels().forEach(label -> {
                double[] place = onPage(label.place(), camera);
                pen.text(label.text(), place[0], place[1], 0.5);
            });
            pen.text(scene.title(time), area.getCenterX(), TITLE / 2, 0.5);
            double height = Math.min(LONGEST_BAR, area.getHeight() - TITLE - BELOW);
            Colouring.drawBars(pen, scene.colourBars(), area.getMaxX(), area.getCenterY(), height);
        });
    }

    /** In points from the top left, and then the nearness. */
    public double[] onPage(double[] place, Camera camera) {
        double[] seen = Vectors.times(zoom, camera.seen(Vectors.minus(place, box.centre())));
        return new double[] {area.getCenterX() + seen[0], (area.getHeight() + TITLE - BELOW) / 2 - seen[1], seen[2]};
    }
}
