package org.pathline.figure;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Walls;

/** Draws some sections with one set of colours and one scale of arrows, as the frames of a movie need. */
public final class Slices {
    static final int SOLID = 0x30281E;

    private static final int SURVEYED = 9;
    // They would treble the time to a first glimpse.
    private static final int COARSEST_WITH_PARTICLES = 8;
    private static final int POINTS_A_BATCH = 1 << 16;

    private final List<Section> sections;
    private final Optional<Colouring> colouring;
    private final Colouring speeds;
    private final Arrows arrows;
    private final boolean hasValues;

    /** The sections may differ only in their time and their plane. */
    public Slices(List<Section> sections) {
        this.sections = sections;
        Section first = sections.get(0);
        List<Section> surveyed = IntStream.of(Columns.spread(sections.size(), SURVEYED))
                .mapToObj(sections::get)
                .toList();
        List<Section.Values> surveys = surveyed.stream().map(Section::survey).toList();
        double[] values = surveys.stream()
                .flatMapToDouble(survey -> Arrays.stream(survey.value()))
                .toArray();
        double[][] velocity =
                Columns.join(surveys.stream().map(Section.Values::velocity).toList());
        hasValues = Arrays.stream(values).anyMatch(Double::isFinite);
        colouring = first.component.map(
                shown -> Colouring.spanning(shown.title(), shown.quantity().unit(first.flow), Arrays.stream(values))
                        .fixedBy(first.options));
        speeds = colouring
                .filter(same -> same.name().equals(Quantity.SPEED.title()))
                .orElseGet(() -> Colouring.spanning(
                        "Particle speed", first.flow.units().of(1, 1), Arrays.stream(Columns.lengths(velocity))));
        arrows = new Arrows(first, velocity);
    }

    public Optional<Colouring> colouring() {
        return colouring;
    }

    /** False if the planes have nothing to show. */
    public boolean hasValues() {
        return hasValues;
    }

    /** Takes the index of a section, and how many pixels wide the cells may be in which the flow is read. */
    public PlaneFigure draw(int index, int coarseness) {
        Section section = sections.get(index);
        Reconstruction flow = section.flow;
        SliceOptions.Marks marks = section.options.get(SliceOptions.PARTICLES);
        Key key = new Key();
        arrows.explain(key);
        ParticleMarks.explain(marks, key);
        key.addSwatch(
                section.options
                        .given(SliceOptions.MAX_UNCERTAINTY)
                        .map(most -> "no data, or uncertain by over " + Typeface.number(most, 3) + " "
                                + Typeface.unit(flow.units().of(1, 1)))
                        .orElse("no data"),
                ColourMap.MISSING);
        if (!flow.wallsAt(section.time).bodies().isEmpty()) {
            key.addSwatch("solid", SOLID);
        }
        PlaneFigure figure = new PlaneFigure(
                section.options.get(Size.OPTION),
                section.window(),
                new PlaneFigure.Lettering(
                        (flow.dimensions() == 3
                                        ? section.plane.caption(flow.units().length()) + ",  "
                                        : "")
                                + SliceOptions.caption(flow, section.time),
                        section.plane.names(),
                        flow.units().length()),
                Stream.concat(colouring.stream(), Stream.of(speeds).filter(bar -> marks == SliceOptions.Marks.SPEED))
                        .distinct()
                        .toList(),
                key);
        BufferedImage raster = raster(section, figure.blankRaster(coarseness));
        figure.add(pen -> pen.image(raster, figure.area));
        if (section.options.get(SliceOptions.STREAMLINES) > 0) {
            figure.add(new Streamlines(section, figure, arrows, coarseness)::draw);
        }
        if (marks != SliceOptions.Marks.NONE && coarseness <= COARSEST_WITH_PARTICLES) {
            figure.add(new ParticleMarks(section, figure, speeds)::draw);
        }
        figure.add(arrows.on(section, figure));
        return figure;
    }

    private BufferedImage raster(Section section, BufferedImage image) {
        int width = image.getWidth();
        int rows = Math.max(1, POINTS_A_BATCH / width);
        Walls walls = section.flow.wallsAt(section.time);
        for (int top = 0; top < image.getHeight(); top += rows) {
            double[][] points = Section.lattice(
                    section.window(), width, image.getHeight(), top, Math.min(image.getHeight(), top + rows));
            double[] value = section.at(points).value();
            double[][] inside = walls.scales().inside(section.plane.places(points, section.flow.dimensions()));
            int[] rgb = new int[value.length];
            Arrays.setAll(
                    rgb,
                    i -> !Double.isNaN(value[i])
                            ? colouring.map(colours -> colours.rgb(value[i])).orElse(0xFFFFFF)
                            : walls.bodies().contains(Columns.row(inside, i)) ? SOLID : ColourMap.MISSING);
            image.setRGB(0, top, width, rgb.length / width, rgb, 0, width);
        }
        return image;
    }
}
