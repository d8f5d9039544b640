package org.pathline.commands.task;

import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathline.analysis.NumberTable;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Tracks;
import org.pathline.volume.Sampling;
import org.pathline.volume.Volume;

/** What a task leaves for its front door to show. */
public final class Outcome {
    /** Starts a message that is a warning. */
    public static final String WARNING = "Warning: ";

    /** Lines for the log, or for standard error. */
    public final List<String> messages = new ArrayList<>();
    /** Lines that are themselves the answer, for standard output. */
    public final List<String> answer = new ArrayList<>();

    public final List<NumberTable> tables = new ArrayList<>();
    public final List<TextTable> textTables = new ArrayList<>();
    /** By title. */
    public final Map<String, BufferedImage> pictures = new LinkedHashMap<>();

    public final List<Plot> plots = new ArrayList<>();
    /** The volumes that were asked for. The front door decides when to compute them. */
    public final List<Sampling> samplings = new ArrayList<>();
    /** The same volumes, if the task had to compute them itself. */
    public final List<Volume> sampled = new ArrayList<>();
    /** Why parts of the work failed, if the rest was done all the same. */
    public final List<String> failures = new ArrayList<>();

    private @Nullable Reconstruction flow;
    private @Nullable Tracks tracks;

    static Outcome saying(String message) {
        Outcome outcome = new Outcome();
        outcome.messages.add(message);
        return outcome;
    }

    static Outcome of(Tracks tracks) {
        Outcome outcome = new Outcome();
        outcome.tracks = tracks;
        return outcome;
    }

    /** A flow and its volumes are kept after the task has ended, so its progress loses its hold on them. */
    static Outcome of(Reconstruction flow, List<Sampling> samplings) {
        Outcome outcome = new Outcome();
        outcome.flow = flow.cancelledBy(Progress.SILENT);
        samplings.forEach(sampling -> outcome.samplings.add(sampling.cancelledBy(Progress.SILENT)));
        return outcome;
    }

    /** Adds what a user should know of a new flow. */
    Outcome summarised() {
        flow().ifPresent(known -> messages.addAll(FlowSummary.lines(known)));
        return this;
    }

    public Optional<Reconstruction> flow() {
        return Optional.ofNullable(flow);
    }

    public Optional<Tracks> tracks() {
        return Optional.ofNullable(tracks);
    }

    /** All the tables as ImageJ has them, by title. */
    public Map<String, ResultsTable> resultsTables() {
        Map<String, ResultsTable> all = new LinkedHashMap<>();
        tables.forEach(table -> all.put(table.title(), ResultsTables.of(table)));
        textTables.forEach(table -> all.put(table.title(), ResultsTables.of(table)));
        return all;
    }

    /** The volumes with all their voxels computed. */
    public List<Volume> volumes(Progress progress) {
        return !sampled.isEmpty()
                ? sampled
                : samplings.stream()
                        .flatMap(sampling -> sampling.cancelledBy(progress).volumes(progress).stream())
                        .toList();
    }
}
