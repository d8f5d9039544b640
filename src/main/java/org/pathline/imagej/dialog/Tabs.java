package org.pathline.imagej.dialog;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pathline.analysis.Reading;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Task;
import org.pathline.figure.SliceOptions;
import org.pathline.io.InputOptions;
import org.pathline.options.Option;
import org.pathline.pipeline.Settings;
import org.pathline.scene.SceneOptions;
import org.pathline.statistics.StatisticsOptions;
import org.pathline.volume.VolumeOptions;

/** Sorts a task's options into the tabs of its dialog. */
final class Tabs {
    private static final String FIRST = "Main";
    private static final String LAST = "More";

    private static final List<Map.Entry<String, List<Option<?>>>> GROUPS = List.of(
            Map.entry("Reading", InputOptions.OPTIONS),
            Map.entry(
                    "Physics",
                    List.of(
                            Settings.INCOMPRESSIBLE,
                            Settings.STEADY,
                            Settings.SHAKE,
                            Settings.PRESSURE,
                            Settings.PRESSURE_REFERENCE)),
            Map.entry(
                    "Walls",
                    List.of(
                            Settings.BODIES,
                            FileOptions.MASK,
                            FileOptions.MOTION,
                            Settings.WALL,
                            Settings.WALL_VELOCITY,
                            StatisticsOptions.FIT_WALL)),
            Map.entry(
                    "Method",
                    Settings.OPTIONS.stream()
                            .filter(option -> !option.equals(Settings.THREADS))
                            .toList()),
            Map.entry(
                    "Picture",
                    Stream.of(SceneOptions.OPTIONS, SliceOptions.OPTIONS)
                            .flatMap(List::stream)
                            .filter(option -> !option.equals(Reading.FTLE_TIME))
                            .toList()),
            Map.entry("Grid", VolumeOptions.OPTIONS));

    private Tabs() {}

    /** Each option is in the first tab that has a place for it. No tab is empty. */
    static Map<String, List<Option<?>>> of(Task task, List<Option<?>> basic) {
        Set<Option<?>> left = new LinkedHashSet<>(task.options());
        Map<String, List<Option<?>>> tabs = new LinkedHashMap<>();
        tabs.put(FIRST, basic.stream().filter(left::remove).toList());
        GROUPS.forEach(group -> tabs.put(
                group.getKey(), group.getValue().stream().filter(left::remove).toList()));
        tabs.put(LAST, List.copyOf(left));
        tabs.values().removeIf(List::isEmpty);
        return tabs;
    }
}
