package org.pathline.imagej;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathline.commands.catalogue.TableTasks;
import org.pathline.commands.task.FileOptions;
import org.pathline.io.result.Hyperstacks;
import org.pathline.io.result.Staging;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.tracks.InputException;

/** Lets open tables, images and selections stand where a task reads a file, by saving them for the time of the call. */
final class OpenInputs implements AutoCloseable {
    private final List<Path> files = new ArrayList<>();

    /** The options, with a file for each name of something that is open and is no file. */
    Options saved(Options options) {
        Options saved = options;
        for (Option<Path> option : List.of(
                FileOptions.TRACKS, FileOptions.POINTS, TableTasks.SEEDS, FileOptions.MASK, FileOptions.MOTION)) {
            Optional<String> name = options.text(option).filter(text -> !new File(text).exists());
            Optional<Path> file = name.flatMap(text -> option.equals(FileOptions.MASK)
                    ? mask(text).map(this::save)
                    : Optional.ofNullable(table(text)).map(table -> save(table, text)));
            saved = file.isPresent() ? saved.with(option, file.get()) : saved;
        }
        return saved;
    }

    private static @Nullable ResultsTable table(String title) {
        return title.equals("Results") ? ResultsTable.getResultsTable() : ResultsTable.getResultsTable(title);
    }

    private static Optional<ImagePlus> mask(String name) {
        if (!name.equalsIgnoreCase("roi")) {
            return Optional.ofNullable(WindowManager.getImage(name));
        }
        ImagePlus image = WindowManager.getCurrentImage();
        if (image == null || image.getRoi() == null || !image.getRoi().isArea()) {
            throw new InputException("mask=roi needs an area selection, round the solid, on the active image.");
        }
        ImagePlus mask = new ImagePlus("mask", image.createRoiMask());
        mask.setCalibration(image.getCalibration());
        return Optional.of(mask);
    }

    private Path save(ImagePlus image) {
        return write("mask", out -> Hyperstacks.encode(image, image.getFileInfo(), out));
    }

    /** The table's own saving would round the numbers as they are shown. */
    private Path save(ResultsTable table, String title) {
        List<String> headings = List.of(table.getHeadings());
        return write(title.replaceAll("\\W", "_"), out -> {
            try (CsvWriter csv = CsvWriter.builder().build(new OutputStreamWriter(out, UTF_8))) {
                csv.writeRecord(headings);
                IntStream.range(0, table.size())
                        .forEach(row -> csv.writeRecord(headings.stream()
                                .map(heading -> cell(table, heading, row))
                                .toList()));
            }
        });
    }

    private static String cell(ResultsTable table, String heading, int row) {
        if (!table.columnExists(heading)) {
            return Objects.requireNonNullElse(table.getLabel(row), "");
        }
        double value = table.getValue(heading, row);
        return Double.isNaN(value) ? table.getStringValue(heading, row) : Double.toString(value);
    }

    private Path write(String name, Staging.Content content) {
        try {
            Path file = Files.createTempFile(name + "-", ".tmp");
            files.add(file);
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                content.writeTo(out);
            }
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        files.stream().map(Path::toFile).filter(file -> !file.delete()).forEach(File::deleteOnExit);
    }
}
