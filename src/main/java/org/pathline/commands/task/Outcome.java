package org.pathline.commands.task;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pathline.analysis.NumberTable;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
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

    /** By title. The command line never makes them. */
    public final Map<String, Supplier<ResultsTable>> tables = new LinkedHashMap<>();
    /** Each has its title. The command line never makes them. */
    public final List<Supplier<ImagePlus>> pictures = new ArrayList<>();

    public final List<Plot> plots = new ArrayList<>();
    /** The volumes that were asked for. The front door decides when to compute them. */
    public final List<Sampling> samplings = new ArrayList<>();
    /** The same volumes, if the task had to compute them itself. */
    public final List<Volume> sampled = new ArrayList<>();
    /** Why parts of the work failed, if the rest was done all the same. */
    public final List<String> failures = new ArrayList<>();

    private @Nullable Reconstruction flow;
    private @Nullable Tracks tracks;

    public static Outcome saying(String message) {
        Outcome outcome = new Outcome();
        outcome.messages.add(message);
        return outcome;
    }

    public static Outcome of(Tracks tracks) {
        Outcome outcome = new Outcome();
        outcome.tracks = tracks;
        return outcome;
    }

    /** A flow and its volumes are kept after the task has ended, so its progress loses its hold on them. */
    public static Outcome of(Reconstruction flow, List<Sampling> samplings) {
        Outcome outcome = new Outcome();
        outcome.flow = flow.cancelledBy(Progress.SILENT);
        samplings.forEach(sampling -> outcome.samplings.add(sampling.cancelledBy(Progress.SILENT)));
        return outcome;
    }

    /** Adds what a user should know of a new flow. */
    public Outcome summarised() {
        flow().ifPresent(known -> messages.addAll(FlowSummary.lines(known)));
        return this;
    }

    /** Adds what a user should know of a run that leaves no flow. */
    public Outcome summarising(Report report) {
        messages.addAll(FlowSummary.lines(report, List.of()));
        return this;
    }

    public Outcome noting(List<String> notes, List<String> warnings) {
        messages.addAll(notes);
        warnings.forEach(warning -> messages.add(WARNING + warning));
        return this;
    }

    public Optional<Reconstruction> flow() {
        return Optional.ofNullable(flow);
    }

    public Optional<Tracks> tracks() {
        return Optional.ofNullable(tracks);
    }

    public void add(NumberTable table) {
        tables.put(table.title(), () -> ResultsTables.of(table));
    }

    public void add(TextTable table) {
        tables.put(table.title(), () -> ResultsTables.of(table));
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
