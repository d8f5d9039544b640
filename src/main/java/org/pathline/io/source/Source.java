package org.pathline.io.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;
import org.pathline.runtime.Lazy;
import org.pathline.tracks.InputException;

/** The file or folder that a user named. */
public final class Source {
    private static final Pattern LAST_NUMBER = Pattern.compile("(\\d{1,18})(?:\\.[A-Za-z]\\w*)*$");

    public final Path path;
    public final Options options;

    private final List<Path> files;
    private final Lazy<List<String>> head;

    public Source(Path path, Options options) {
        this(path, options, Files.isDirectory(path) ? list(path) : List.of(path));
    }

    private Source(Path path, Options options, List<Path> files) {
        this.path = path;
        this.options = options;
        this.files = files;
        head = new Lazy<>(() -> files.stream()
                .limit(20)
                .map(TextFile::head)
                .filter(lines -> !lines.isEmpty())
                .findFirst()
                .orElse(List.of()));
    }

    public boolean isFolder() {
        return Files.isDirectory(path);
    }

    /** The file itself, or the visible files of the folder by name. */
    public List<Path> files() {
        return files;
    }

    /** The files whose name, without any .gz, matches in any letter case. */
    public List<Path> files(String namePattern) {
        Pattern pattern = Pattern.compile("(?:" + namePattern + ")(\\.gz)?", Pattern.CASE_INSENSITIVE);
        return files.stream()
                .filter(file ->
                        pattern.matcher(String.valueOf(file.getFileName())).matches())
                .toList();
    }

    /** The same, where one file of a series stands for all in its folder; all the files if none matches. */
    public List<Path> series(String namePattern) {
        if (files(namePattern).isEmpty()) {
            return files;
        }
        return folder().files(namePattern);
    }

    /** The folder itself, or that of the file. */
    public Source folder() {
        return isFolder() ? this : new Source(path.toAbsolutePath().resolveSibling(""), options);
    }

    /** The series that the file is one of, as a folder with nothing else; empty if it has no like. */
    public Optional<Source> wholeSeries() {
        if (isFolder()) {
            return Optional.empty();
        }
        Source folder = folder();
        List<Path> alike = FileSeries.around(path, folder.files);
        return alike.size() > 1 ? Optional.of(new Source(folder.path, options, alike)) : Optional.empty();
    }

    /** The same files, read in another way. */
    public Source with(Options others) {
        return new Source(path, others, files);
    }

    public boolean startsWith(String text) {
        return head().stream()
                .filter(line -> !line.isBlank())
                .limit(1)
                .anyMatch(line -> line.stripLeading().startsWith(text));
    }

    /** The first lines of the first text file. */
    public List<String> head() {
        return head.get();
    }

    /** Files by the last number in their names, which is the frame. */
    public SortedMap<Long, Path> byFrame(List<Path> series) {
        SortedMap<Long, Path> numbered = new TreeMap<>();
        for (Path file : series) {
            Path twin = numbered.put(
                    numberOf(file).orElseThrow(() -> new InputException(file + ": its name has no frame number.")),
                    file);
            if (twin != null) {
                throw new InputException(
                        file + " and " + twin.getFileName() + " have the same frame number. Move one of them away.");
            }
        }
        return numbered;
    }

    public static OptionalLong numberOf(Path file) {
        Matcher number = LAST_NUMBER.matcher(String.valueOf(file.getFileName()));
        return number.find() ? OptionalLong.of(Long.parseLong(number.group(1))) : OptionalLong.empty();
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> Files.isRegularFile(entry)
                            && !String.valueOf(entry.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw TextFile.unreadable(folder, e);
        }
    }
}
