package org.pathline.imagej.explorer;

import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JSlider;
import org.pathline.analysis.Component;
import org.pathline.commands.catalogue.PictureTasks;
import org.pathline.commands.task.Task;
import org.pathline.figure.Colouring;
import org.pathline.figure.Plane;
import org.pathline.figure.PlaneFigure;
import org.pathline.figure.Section;
import org.pathline.figure.Size;
import org.pathline.figure.SliceOptions;
import org.pathline.figure.Slices;
import org.pathline.imagej.dialog.OptionPanel;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Box;

/** A slice that follows its controls, and that the mouse zooms, pans and reads. */
final class SliceTab extends MouseAdapter implements Tab {
    // The pixels that one reading of the flow covers, in each picture of a series.
    private static final List<Integer> COARSENESS = List.of(14, 4, 1);
    private static final int POSITIONS = 400;
    private static final double ZOOM_A_NOTCH = 1.2;

    private final Explorer explorer;
    private final Painter painter;
    private final Painter reader;
    private final Reconstruction flow;
    private final OptionPanel controls;
    private final FigureView view;
    private final JComboBox<String> normal = new JComboBox<>(new String[] {"x", "y", "z"});
    private Optional<Drawn> drawn = Optional.empty();
    // The window that the mouse has last asked for, which may not be drawn yet.
    private Optional<Box> steered = Optional.empty();
    private Point grabbed = new Point();

    private record Drawn(Section section, PlaneFigure figure, Optional<Colouring> colouring) {}

    SliceTab(Explorer explorer, Options initial) {
        this.explorer = explorer;
        painter = new Painter(explorer::say);
        reader = new Painter(any -> {});
        flow = explorer.flow.cancelledBy(painter);
        controls = new OptionPanel(flow.units(), this::changed);
        view = new FigureView("slice", this, () -> {
            steered = Optional.empty();
            explorer.refresh();
        });
        controls.addField(SliceOptions.QUANTITY, initial);
        if (initial.given(Component.CHANNEL).isPresent()) {
            controls.addField(Component.CHANNEL, initial);
        }
        controls.addField(Colouring.RANGE, initial);
        controls.addHelpers(
                new JLabel(),
                Tab.button("Fix the range", "Keep these colours at other places and times.", this::fixRange));
        if (flow.dimensions() == 3) {
            controls.addField(SliceOptions.PLANE, initial);
            addPlaneSlider(initial.get(SliceOptions.PLANE).axis().orElse(2));
        }
        controls.addField(SliceOptions.WINDOW, initial);
        controls.addHelpers(
                new JLabel(),
                Tab.button(
                        "Show all",
                        "The mouse wheel zooms, and dragging pans.",
                        () -> controls.clear(SliceOptions.WINDOW)));
        SliceOptions.OPTIONS
                .subList(SliceOptions.OPTIONS.indexOf(SliceOptions.VECTORS), SliceOptions.OPTIONS.indexOf(Size.OPTION))
                .stream()
                .filter(option -> flow.dimensions() == 3 || !option.equals(SliceOptions.SLAB))
                .forEach(option -> controls.addField(option, initial));
    }

    private void addPlaneSlider(int axis) {
        Box box = flow.header().bounds();
        IntConsumer move = position -> {
            int across = normal.getSelectedIndex();
            double share = (position + 1.0) / (POSITIONS + 2);
            controls.set(
                    SliceOptions.PLANE,
                    Plane.normalTo(
                            across, Plane.rounded(box.min()[across] + share * box.side(across), box.side(across))));
        };
        JSlider slider = Tab.slider("plane.slider", POSITIONS, POSITIONS / 2, move);
        normal.setName("plane.axis");
        normal.setSelectedIndex(axis);
        normal.addActionListener(event -> {
            controls.clear(SliceOptions.WINDOW);
            move.accept(slider.getValue());
        });
        controls.addHelpers(normal, slider);
    }

    private void fixRange() {
        drawn.flatMap(Drawn::colouring)
                .ifPresent(colouring -> controls.set(
                        Colouring.RANGE,
                        Stream.of(colouring.min(), colouring.max())
                                .map(end -> Plane.rounded(end, colouring.max() - colouring.min()))
                                .toList()));
    }

    private void changed(Option<?> option) {
        if (option.equals(SliceOptions.QUANTITY)) {
            controls.clear(Colouring.RANGE);
        }
        steered = Optional.empty();
        explorer.refresh();
    }

    @Override
    public String title() {
        return "Slice";
    }

    @Override
    public JComponent panel() {
        return Tab.beside(view, controls);
    }

    @Override
    public Task task() {
        return PictureTasks.FIGURE;
    }

    @Override
    public Options options() {
        Options options = explorer.atTime(controls.options()).with(Size.OPTION, view.pixels());
        // The list leaves out its default, which is not that of a mean flow.
        return flow.fluctuations().isPresent()
                ? options.with(SliceOptions.QUANTITY, options.get(SliceOptions.QUANTITY))
                : options;
    }

    @Override
    public void refresh() {
        Options options = options();
        painter.submit(() -> {
            Section section = new Section(flow, options);
            Slices slices = new Slices(List.of(section));
            for (int coarseness : COARSENESS) {
                PlaneFigure figure = slices.draw(0, coarseness);
                BufferedImage picture = figure.image();
                painter.update("Refining", 0);
                painter.show(() -> {
                    drawn = Optional.of(new Drawn(section, figure, slices.colouring()));
                    view.show(picture);
                });
            }
        });
    }

    @Override
    public void stop() {
        painter.stop();
    }

    @Override
    public void mouseMoved(MouseEvent event) {
        drawn.ifPresent(shown -> {
            double[] point = onPlane(shown.figure, event.getPoint());
            reader.submit(() -> {
                String line = shown.figure.window().contains(point) ? shown.section.describe(point) : " ";
                reader.show(() -> explorer.showReading(line));
            });
        });
    }

    @Override
    public void mousePressed(MouseEvent event) {
        grabbed = event.getPoint();
    }

    @Override
    public void mouseDragged(MouseEvent event) {
        steer(grabbed, event.getPoint(), 1);
        grabbed = event.getPoint();
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
        steer(event.getPoint(), event.getPoint(), Math.pow(ZOOM_A_NOTCH, event.getPreciseWheelRotation()));
    }

    /** Scales the window, and brings what lies under one pixel to another. */
    private void steer(Point from, Point to, double factor) {
        drawn.map(Drawn::figure).ifPresent(figure -> {
            Box shown = figure.widestWindow();
            Box before = steered.orElse(shown);
            double[][] ends = new double[2][2];
            for (int axis = 0; axis < 2; axis++) {
                double side = factor * before.side(axis);
                double fromShare = (onPlane(figure, from)[axis] - shown.min()[axis]) / shown.side(axis);
                double toShare = (onPlane(figure, to)[axis] - shown.min()[axis]) / shown.side(axis);
                double start = before.min()[axis] + fromShare * before.side(axis) - toShare * side;
                ends[0][axis] = Plane.rounded(start, side / 10);
                ends[1][axis] = Plane.rounded(start + side, side / 10);
            }
            Box window = new Box(ends[0], ends[1]);
            controls.set(SliceOptions.WINDOW, window);
            steered = Optional.of(window);
        });
    }

    private double[] onPlane(PlaneFigure figure, Point pixel) {
        return figure.onPlane(view.density() * (pixel.x + 0.5), view.density() * (pixel.y + 0.5));
    }
}
