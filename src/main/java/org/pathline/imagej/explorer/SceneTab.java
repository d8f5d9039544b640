package org.pathline.imagej.explorer;

import ij.IJ;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.SwingUtilities;
import org.pathline.analysis.Component;
import org.pathline.commands.catalogue.PictureTasks;
import org.pathline.commands.task.Pictures;
import org.pathline.commands.task.Task;
import org.pathline.figure.Colouring;
import org.pathline.figure.Plane;
import org.pathline.figure.Size;
import org.pathline.imagej.dialog.OptionPanel;
import org.pathline.imagej.viewer.Viewer;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Reconstruction;
import org.pathline.scene.Camera;
import org.pathline.scene.Scene;
import org.pathline.scene.SceneOptions;
import org.pathline.scene.ScenePicture;
import org.pathline.scene.Shown;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;

/** A 3D scene that follows its controls, in our own renderer and, if that is ticked, in the 3D Viewer. */
final class SceneTab implements Tab {
    // The voxels of the first picture, over those of the final one.
    private static final double COARSENESS = 3;
    private static final int LEVELS = 100;
    private static final int DEFAULT_LEVEL = 42;
    // The shares of the volume that the slider's ends enclose.
    private static final double MOST_ENCLOSED = 0.5;
    private static final double LEAST_ENCLOSED = 0.002;

    private final Explorer explorer;
    private final Painter painter;
    private final Reconstruction flow;
    private final OptionPanel controls;
    private final FigureView view;
    private final JCheckBox live = new JCheckBox("Also in the 3D Viewer");
    private List<Double> angles;
    private Optional<Shown> sampled = Optional.empty();
    // These belong to the painter's thread. Turning the view must not make a scene anew.
    private Optional<Scene> scene = Optional.empty();
    private Map<String, String> madeWith = Map.of();
    private Optional<Scene> inViewer = Optional.empty();

    SceneTab(Explorer explorer) {
        this.explorer = explorer;
        painter = new Painter(explorer::say);
        flow = explorer.flow.cancelledBy(painter);
        angles = Camera.anglesFor(flow.header().bounds());
        controls = new OptionPanel(flow.units(), this::changed);
        view = new FigureView(
                "scene",
                new Turning(() -> angles, turned -> controls.set(SceneOptions.VIEW, turned)),
                explorer::refresh);
        for (Option<?> option : SceneOptions.OPTIONS) {
            controls.addField(option, Options.NONE);
            if (option.equals(SceneOptions.LEVEL)) {
                controls.addHelpers(new JLabel(), Tab.slider("level.slider", LEVELS, DEFAULT_LEVEL, this::setLevel));
            }
        }
        controls.addField(SceneOptions.VIEW, Options.NONE.with(SceneOptions.VIEW, angles));
        live.setName("viewer");
        live.addActionListener(event -> explorer.refresh());
        controls.addHelpers(new JLabel(), live);
    }

    private void setLevel(int position) {
        double share = MOST_ENCLOSED * Math.pow(LEAST_ENCLOSED / MOST_ENCLOSED, (double) position / LEVELS);
        sampled.map(shown -> shown.levelEnclosing(share))
                .filter(Double::isFinite)
                .ifPresent(level -> controls.set(SceneOptions.LEVEL, Plane.rounded(level, Math.abs(level))));
    }

    private void changed(Option<?> option) {
        if (option.equals(SceneOptions.QUANTITY)) {
            controls.clear(Component.CHANNEL, SceneOptions.LEVEL);
        }
        if (option.equals(SceneOptions.COLOUR_BY)) {
            controls.clear(Colouring.RANGE);
        }
        explorer.refresh();
    }

    /** Whether it must follow the time even while another tab is in front. */
    boolean isLive() {
        return live.isSelected();
    }

    @Override
    public String title() {
        return "3D";
    }

    @Override
    public JComponent panel() {
        return Tab.beside(view, controls);
    }

    @Override
    public Task task() {
        return PictureTasks.RENDER;
    }

    @Override
    public Options options() {
        return explorer.atTime(controls.options()).with(Size.OPTION, view.pixels());
    }

    @Override
    public void refresh() {
        Options options = options();
        angles = options.get(SceneOptions.VIEW);
        boolean toViewer = isLive();
        if (options.get(SceneOptions.STYLE) == SceneOptions.Style.VOLUME && !toViewer) {
            throw new InputException("A volume is drawn only in the 3D Viewer.");
        }
        painter.submit(() -> {
            Scene made = sceneFor(options);
            draw(made, options);
            if (toViewer && !inViewer.equals(scene)) {
                showInViewer(made);
            }
            inViewer = scene.filter(any -> toViewer);
        });
    }

    private Scene sceneFor(Options options) {
        Map<String, String> texts =
                options.without(SceneOptions.VIEW).without(Size.OPTION).texts(task().options());
        if (scene.isEmpty() || !texts.equals(madeWith)) {
            Grid grid = Pictures.grid(flow, options);
            Optional<Scene> alike =
                    scene.filter(old -> Arrays.equals(old.grid().times(), grid.times()) && old.hasVolumeFor(options));
            if (alike.isEmpty()) {
                draw(Scene.of(flow, grid.scaled(COARSENESS, COARSENESS, COARSENESS), options, painter), options);
            }
            scene = Optional.of(alike.map(old -> old.with(options, painter))
                    .orElseGet(() -> Scene.of(flow, grid, options, painter)));
            madeWith = texts;
        }
        return scene.orElseThrow();
    }

    private void draw(Scene made, Options options) {
        BufferedImage picture = ScenePicture.of(
                        made, options.get(Size.OPTION), Camera.of(options.get(SceneOptions.VIEW)))
                .image();
        painter.show(() -> {
            sampled = made.shown();
            view.show(picture);
        });
    }

    private void showInViewer(Scene made) {
        try {
            Viewer.window(IJ.getClassLoader()).show(made);
        } catch (ReflectiveOperationException | LinkageError e) {
            SwingUtilities.invokeLater(() -> live.setSelected(false));
            String reason = "The 3D Viewer cannot be used, because " + Viewer.obstacle(e) + ".";
            // The next picture may clear the status line at once.
            IJ.log(reason);
            throw new InputException(reason, e);
        }
    }

    @Override
    public void stop() {
        painter.stop();
    }
}
