package org.pathline.io.format;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.pathline.io.matlab.Value;
import org.pathline.io.matlab.Value.Elements;
import org.pathline.io.matlab.Value.Numbers;
import org.pathline.io.matlab.Value.Struct;
import org.pathline.io.matlab.Version5;
import org.pathline.io.matlab.Version73;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.BinaryFiles;
import org.pathline.io.source.Column;
import org.pathline.io.source.NamedColumns;
import org.pathline.io.source.Place;
import org.pathline.io.source.Role;
import org.pathline.io.source.Source;
import org.pathline.options.Options;

/**
 * MATLAB files. Tracks may be a struct array or a cell array with an element for each, or columns:
 * named vectors, or one matrix that {@code --columns} explains.
 */
final class MatlabFormat implements TrackFormat {
    @Override
    public String name() {
        return "matlab";
    }

    @Override
    public boolean recognises(Source source) {
        return BinaryFiles.startsWith(source, "MATLAB ");
    }

    @Override
    public void read(Source source, SampleTable samples) {
        BinaryFiles.guarded(source.path, "MATLAB", () -> {
            read(
                    BinaryFiles.startsWith(source, "MATLAB 7.3") ? Version73.read(source) : Version5.read(source),
                    source,
                    samples);
            return samples;
        });
    }

    private static void read(Struct workspace, Source source, SampleTable samples) {
        Map<String, List<NamedColumns>> found = new LinkedHashMap<>();
        findTracks(workspace, "", source.options, found);
        if (found.size() > 1) {
            throw samples.error("the variables " + found.keySet() + " all look like tracks. Save one of them alone");
        }
        List<NamedColumns> parts = found.values().stream().findFirst().orElse(List.of(columns(workspace)));
        if (parts.size() == 1) {
            parts.get(0).read(Place.ANYWHERE, source, samples);
        } else {
            readElements(parts, source, samples);
        }
    }

    /** Each is a track, unless it has one time for many positions, or velocities and no time: then it is a frame. */
    private static void readElements(List<NamedColumns> parts, Source source, SampleTable samples) {
        Options options = source.options;
        ToIntFunction<NamedColumns> times =
                part -> Math.max(part.size(Role.T, options), part.size(Role.FRAME, options));
        boolean frames = parts.stream().anyMatch(part -> part.size(Role.X, options) > 1 && times.applyAsInt(part) == 1);
        for (int i = 0; i < parts.size(); i++) {
            NamedColumns part = parts.get(i);
            if (part.columns().values().stream().allMatch(column -> column.size() <= 1)
                    && part.size(Role.X, options) == 0) {
                samples.count("elements passed over: empty", 1);
            } else if (times.applyAsInt(part) == 0 && part.size(Role.U, options) > 0) {
                samples.guess("each element of the array is a frame");
                part.read(Place.ofFrame(i + 1L, Double.NaN), source, samples);
            } else {
                part.read(frames ? Place.ANYWHERE : Place.ofTrack(i + 1L), source, samples);
            }
        }
    }

    /** Collects the arrays that hold positions, also from within a struct. */
    private static void findTracks(Struct holder, String path, Options options, Map<String, List<NamedColumns>> found) {
        holder.fields().forEach((name, value) -> {
            List<Value> elements = value instanceof Elements list ? list.elements() : List.of();
            if (elements.stream().limit(20).anyMatch(element -> holdsPositions(element, elements.size(), options))) {
                found.put(
                        path + name,
                        elements.stream().map(MatlabFormat::columns).toList());
            } else if (elements.size() == 1 && elements.get(0) instanceof Struct inner) {
                findTracks(inner, path + name + ".", options, found);
            }
        });
    }

    private static boolean holdsPositions(Value element, int elements, Options options) {
        return element instanceof Numbers matrix
                ? elements > 1 && matrix.columns() >= 3
                : columns(element).roles(options).has(Role.X, Role.Y);
    }

    /**
     * Vectors by name, a matrix named pos as x, y and z, a lone matrix by the numbers of its columns, and the matrices
     * of a grid as vectors.
     */
    private static NamedColumns columns(Value element) {
        Map<String, Numbers> arrays = new LinkedHashMap<>();
        (element instanceof Struct struct ? struct.fields() : Map.of("", element)).forEach((name, value) -> {
            if (value instanceof Numbers numbers) {
                arrays.put(name, numbers);
            }
        });
        boolean lone = arrays.values().stream()
                        .filter(array -> array.values().size() > 1)
                        .count()
                == 1;
        boolean grid = arrays.entrySet().stream()
                .anyMatch(array ->
                        array.getKey().matches("(?i)x") && !array.getValue().isVector());
        Map<String, Column> columns = new LinkedHashMap<>();
        // A lone matrix comes first, so that the numbers of its columns are theirs among all.
        arrays.entrySet().stream()
                .sorted(Comparator.comparing(
                        array -> lone && array.getValue().values().size() <= 1))
                .forEach(entry -> {
                    String name = entry.getKey();
                    Numbers array = entry.getValue();
                    boolean position = name.matches("(?i)pos(ition)?s?|xyz?|coord(inate)?s?") && array.columns() <= 3;
                    if (position || (lone && (name.isEmpty() || !array.isVector()))) {
                        IntStream.range(0, array.columns())
                                .forEach(column -> columns.put(
                                        position ? "xyz".substring(column, column + 1) : String.valueOf(column + 1),
                                        array.column(column)));
                    } else if (array.isVector() || grid) {
                        columns.put(name, array.values());
                    }
                });
        return new NamedColumns(columns);
    }
}
