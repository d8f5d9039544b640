package org.pathline.io.export;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.pathline.io.result.Json;
import org.pathline.io.result.Staging;
import org.pathline.runtime.Workers;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;
import org.pathline.volume.Volume;

/**
 * A volume as an OME-Zarr 0.4 image with the axes t, c, z, y, x. No chunk spans two times, so processes may write
 * different times side by side.
 */
public final class ZarrImage {
    private static final int CHUNK_SIDE = 128;
    private static final int CHUNK_SLICES = 16;
    private static final double SHOWN_SHARE = 0.998;
    private static final Map<String, String> UNIT_NAMES = Map.ofEntries(
            Map.entry("km", "kilometer"),
            Map.entry("m", "meter"),
            Map.entry("cm", "centimeter"),
            Map.entry("mm", "millimeter"),
            Map.entry("\u00B5m", "micrometer"),
            Map.entry("nm", "nanometer"),
            Map.entry("inch", "inch"),
            Map.entry("h", "hour"),
            Map.entry("min", "minute"),
            Map.entry("s", "second"),
            Map.entry("ms", "millisecond"),
            Map.entry("\u00B5s", "microsecond"),
            Map.entry("ns", "nanosecond"));

    private final Path image;
    private final Grid grid;
    private final Volume.Legend legend;
    private final int width;
    private final int height;
    private final int depth;

    private static final String GROUP = Json.text(Map.of("zarr_format", 2));
    // Zarr wants "filters": null, which our JSON writer would leave out.
    private static final String LAYOUT = """
            {
              "zarr_format": 2,
              "shape": %s,
              "chunks": %s,
              "dtype": "<f4",
              "compressor": {"id": "zlib", "level": 1},
              "fill_value": "NaN",
              "order": "C",
              "filters": null,
              "dimension_separator": "/"
            }
            """;

    /** What the values are. Writers that disagree on it must not share an image. */
    private record Contents(String source, String unit, double[] origin, double[] spacing, double[] times) {}

    /**
     * Begins an image in a folder, or joins one that another process began.
     *
     * @param grid with all the times of the image
     * @param source tells one flow from another
     */
    public ZarrImage(Path folder, Volume.Legend legend, Grid grid, String source) {
        this.grid = grid;
        this.legend = legend;
        image = folder.resolve(legend.key() + ".ome.zarr");
        width = Math.min(CHUNK_SIDE, grid.size()[0]);
        height = Math.min(CHUNK_SIDE, grid.size()[1]);
        depth = Math.min(CHUNK_SLICES, grid.slices());
        agreeOn(
                image.resolve("0/.zattrs"),
                Json.text(new Contents(source, legend.unit(), grid.origin(), grid.spacing(), grid.times())));
        agreeOn(
                image.resolve("0/.zarray"),
                LAYOUT.formatted(
                        List.of(
                                grid.times().length,
                                legend.channels().size(),
                                grid.slices(),
                                grid.size()[1],
                                grid.size()[0]),
                        List.of(1, 1, depth, height, width)));
        agreeOn(image.resolve(".zgroup"), GROUP);
        // BigDataViewer opens the folder of all images only if that is a group too.
        agreeOn(folder.resolve(".zgroup"), GROUP);
    }

    /** Writes a volume of one time. That of time 0 sets the display range. */
    public void write(int time, Volume volume, Workers workers) {
        int slabs = (grid.slices() + depth - 1) / depth;
        workers.forEach(legend.channels().size() * slabs, task -> writeSlab(time, task / slabs, task % slabs, volume));
        if (time == 0) {
            Json.write(attributes(volume.quantile(SHOWN_SHARE, -1, Math::abs)), image.resolve(".zattrs"));
        }
    }

    private void writeSlab(int time, int channel, int slab, Volume volume) {
        List<float[]> planes = IntStream.range(slab * depth, Math.min(grid.slices(), (slab + 1) * depth))
                .mapToObj(slice -> volume.plane(channel, slice, 0))
                .toList();
        for (int y = 0; y < grid.size()[1]; y += height) {
            for (int x = 0; x < grid.size()[0]; x += width) {
                ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * depth * height * width)
                        .order(ByteOrder.LITTLE_ENDIAN);
                bytes.asFloatBuffer().put(chunk(planes, x, y));
                Staging.writeFile(
                        image.resolve("0/" + time + "/" + channel + "/" + slab + "/" + y / height + "/" + x / width),
                        true,
                        out -> deflate(bytes.array(), out));
            }
        }
    }

    /** A chunk at the edge has the full size too. */
    private float[] chunk(List<float[]> planes, int x, int y) {
        float[] chunk = new float[depth * height * width];
        Arrays.fill(chunk, Float.NaN);
        for (int slice = 0; slice < planes.size(); slice++) {
            for (int row = 0; row < Math.min(height, grid.size()[1] - y); row++) {
                System.arraycopy(
                        planes.get(slice),
                        (y + row) * grid.size()[0] + x,
                        chunk,
                        (slice * height + row) * width,
                        Math.min(width, grid.size()[0] - x));
            }
        }
        return chunk;
    }

    private static void deflate(byte[] bytes, OutputStream out) throws IOException {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream packed = new DeflaterOutputStream(out, deflater)) {
            packed.write(bytes);
        } finally {
            deflater.end();
        }
    }

    private void agreeOn(Path file, String text) {
        try {
            if (!Files.exists(file)) {
                Staging.writeFile(file, true, out -> out.write(text.getBytes(StandardCharsets.US_ASCII)));
            }
            if (!Files.readString(file).equals(text)) {
                throw new InputException(
                        image + " was begun from another result or on another grid. Name a new folder.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Map<String, Object> attributes(double largest) {
        boolean planar = grid.dimensions() == 2;
        // Uneven times have no scale; the array's own attributes list them.
        boolean even = grid.timeStep() > 0;
        List<Double> scale = List.of(
                even ? grid.timeStep() : 1, 1.0, grid.spacing()[planar ? 0 : 2], grid.spacing()[1], grid.spacing()[0]);
        List<Double> shift = List.of(
                even ? grid.times()[0] : 0, 0.0, planar ? 0 : grid.origin()[2], grid.origin()[1], grid.origin()[0]);
        String length = grid.units().length();
        Map<String, Object> multiscale = sorted(Map.of(
                "version", "0.4",
                "name", legend.title(),
                "axes",
                        List.of(
                                axis("t", "time", even ? grid.units().time() : ""),
                                axis("c", "channel", ""),
                                axis("z", "space", length),
                                axis("y", "space", length),
                                axis("x", "space", length)),
                "datasets",
                        List.of(sorted(Map.of(
                                "path",
                                "0",
                                "coordinateTransformations",
                                List.of(transform("scale", scale), transform("translation", shift)))))));
        double end = largest > 0 ? largest : 1;
        double start = legend.signed() ? -end : 0;
        Map<String, Object> window = sorted(Map.of("min", start, "max", end, "start", start, "end", end));
        List<Map<String, Object>> channels = legend.channels().stream()
                .map(name -> sorted(Map.of(
                        "label",
                        name,
                        "color",
                        "FFFFFF",
                        "active",
                        name.equals(legend.channels().get(0)),
                        "window",
                        window)))
                .toList();
        return sorted(Map.of("multiscales", List.of(multiscale), "omero", Map.of("channels", channels)));
    }

    private static Map<String, Object> transform(String type, List<Double> values) {
        return sorted(Map.of("type", type, type, values));
    }

    private static Map<String, Object> axis(String name, String type, String unit) {
        Map<String, Object> axis = sorted(Map.of("name", name, "type", type));
        Optional.ofNullable(UNIT_NAMES.get(unit)).ifPresent(known -> axis.put("unit", known));
        return axis;
    }

    /** The order of {@code Map.of} changes from run to run. */
    private static Map<String, Object> sorted(Map<String, Object> entries) {
        return new TreeMap<>(entries);
    }
}
