package org.pathline.commands;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pathline.analysis.Quantity;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Task;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Tracks;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampling;
import org.pathline.volume.VolumeImg;

/** The outputs of the SciJava commands. Internal. */
public enum Output {
    FLOW(Task.Port.FLOW_OUT, Reconstruction.class.getName(), "Flow", "The fitted flow, which other commands take."),
    Q(Task.Port.VOLUMES_OUT, VolumeImg.class.getName(), "Q-criterion", "The Q-criterion on the grid."),
    STRAIN(Task.Port.VOLUMES_OUT, VolumeImg.class.getName(), "Strain rate", "The strain rate on the grid."),
    VOLUMES(
            Task.Port.VOLUMES_OUT,
            "java.util.Map<String, " + VolumeImg.class.getName() + ">",
            "Volumes",
            "The volumes that were asked for, by the names of their quantities."),
    GRID(Task.Port.VOLUMES_OUT, Grid.class.getName(), "Grid", "The places and times of the voxels."),
    TRACKS(Task.Port.TRACKS_OUT, Tracks.class.getName(), "Tracks", "The tracks, which Reconstruct Flow takes."),
    TABLE(Task.Port.TABLE_OUT, ResultsTable.class.getName(), "Table", "The rows that were computed."),
    PICTURE(Task.Port.PICTURE_OUT, ImagePlus.class.getName(), "Picture", "What was drawn."),
    TABLES(
            Task.Port.SEVERAL_OUT,
            "java.util.Map<String, " + ResultsTable.class.getName() + ">",
            "Tables",
            "All the tables, by their titles."),
    PLOTS(
            Task.Port.SEVERAL_OUT,
            "java.util.Map<String, " + ImagePlus.class.getName() + ">",
            "Plots",
            "All the plots, by their titles."),
    TEXT(Task.Port.TEXT_OUT, String.class.getName(), "Text", "The answer, in lines.");

    private final Task.Port port;
    /** As Java source writes it. */
    public final String type;

    public final String label;
    public final String description;

    Output(Task.Port port, String type, String label, String description) {
        this.port = port;
        this.type = type;
        this.label = label;
        this.description = description;
    }

    public static List<Output> of(Task task) {
        return Stream.of(values()).filter(output -> task.has(output.port)).toList();
    }

    public String fieldName() {
        return ValueType.nameOf(this);
    }

    /** No voxel is computed here, so Q and the strain rate cost nothing where they were not asked for. */
    static Map<Output, Object> valuesOf(Outcome outcome) {
        Map<Output, Object> values = new EnumMap<>(Output.class);
        outcome.flow().ifPresent(flow -> values.put(FLOW, flow));
        outcome.tracks().ifPresent(tracks -> values.put(TRACKS, tracks));
        Map<String, ResultsTable> tables = new LinkedHashMap<>();
        outcome.tables.forEach((title, table) -> values.put(TABLE, tables.computeIfAbsent(title, any -> table.get())));
        Map<String, ImagePlus> plots = new LinkedHashMap<>();
        outcome.pictures.stream().map(Supplier::get).forEach(picture -> {
            values.put(PICTURE, picture);
            plots.put(picture.getTitle(), picture);
        });
        values.put(TABLES, tables);
        values.put(PLOTS, plots);
        values.put(TEXT, String.join("\n", outcome.answer));
        if (!outcome.samplings.isEmpty()) {
            Map<String, VolumeImg> volumes = new LinkedHashMap<>();
            outcome.samplings.forEach(
                    sampling -> VolumeImg.of(sampling).forEach(volume -> volumes.put(volume.key(), volume)));
            Sampling first = outcome.samplings.get(0);
            values.put(VOLUMES, volumes);
            values.put(GRID, first.grid());
            Map.of(Q, Quantity.Q, STRAIN, Quantity.STRAIN)
                    .forEach((output, quantity) -> values.put(
                            output,
                            volumes.getOrDefault(quantity.key(), VolumeImg.of(first.flow(), quantity, first.grid()))));
        }
        return values;
    }
}
