package org.pathline.io.result;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pathline.tracks.InputException;

/** A file or folder that is written under a hidden name, and gets its own only when it is whole. */
public final class Staging implements AutoCloseable {
    private final Path target;
    private final Path draft;
    private final Thread cleanUp;

    private Staging(Path target) {
        this.target = target.toAbsolutePath().normalize();
        draft = sibling(this.target, "partial");
        cleanUp = new Thread(() -> delete(draft));
        try {
            Files.delete(Files.createFile(draft));
        } catch (IOException e) {
            throw unwritable(target, e);
        }
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    private static InputException unwritable(Path target, IOException cause) {
        return new InputException(target + ": cannot write there (" + cause + ").", cause);
    }

    /** Makes a folder and its parents, unless it is there. */
    public static Path makeFolder(Path folder) {
        try {
            return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
    }

    /** Writes one whole file, or nothing. */
    public static void writeFile(Path target, boolean overwrite, Content content) {
        requireFree(target, overwrite);
        makeFolder(target.toAbsolutePath().resolveSibling(""));
        replace(target, content);
    }

    /** The same, but it makes no folder: a process that comes late must not bring back one that is gone. */
    public static void replace(Path target, Content content) {
        try (Staging staging = new Staging(target)) {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(staging.draft), 1 << 16)) {
                content.writeTo(out);
            }
            Files.move(staging.draft, staging.target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes some files of one folder. None appears before all are whole. */
    public static void writeFiles(List<Path> targets, boolean overwrite, IntFunction<Content> content) {
        targets.forEach(target -> requireFree(target, overwrite));
        makeFolder(targets.get(0).toAbsolutePath().resolveSibling(""));
        try (Staging staging = new Staging(targets.get(0))) {
            Files.createDirectory(staging.draft);
            for (int i = 0; i < targets.size(); i++) {
                replace(staging.draft.resolve(targets.get(i).getFileName()), content.apply(i));
            }
            for (Path target : targets) {
                Files.move(staging.draft.resolve(target.getFileName()), target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Fills a folder that is new or empty, wholly or not at all. */
    public static void writeFolder(Path target, Consumer<Path> content) {
        requireEmpty(target);
        replaceFolder(target, entry -> false, content);
    }

    /** The same in place of any folder that is there, of whose entries only those that are ours go. */
    public static void replaceFolder(Path target, Predicate<Path> ours, Consumer<Path> content) {
        makeFolder(target.toAbsolutePath().normalize().resolveSibling(""));
        try (Staging staging = new Staging(target)) {
            content.accept(Files.createDirectory(staging.draft));
            commitFolder(staging.draft, staging.target, ours);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void requireEmpty(Path folder) {
        String[] entries = Files.exists(folder) ? folder.toFile().list() : new String[0];
        if (entries == null || entries.length > 0) {
            throw new InputException(folder + " exists. Name a new or empty folder.");
        }
    }

    public static void requireFree(Path file, boolean overwrite) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file + " is not an ordinary file.");
        }
        if (Files.exists(file) && !overwrite) {
            throw new InputException(file + " exists. Give --overwrite to replace it.");
        }
    }

    /** What goes into a file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Deletes what killed processes left half-written in a folder. */
    public static void deletePartials(Path folder) throws IOException {
        deepestFirst(folder).stream()
                .filter(entry -> entry.getFileName().toString().matches("\\..*\\.partial-\\w+"))
                .forEach(Staging::delete);
    }

    /** Puts a folder in place. What the user added to one that it replaces moves over, renamed if it has to be. */
    public static void commitFolder(Path draft, Path target, Predicate<Path> ours) throws IOException {
        if (!Files.exists(target)) {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            return;
        }
        Path old = sibling(target, "replaced");
        Files.move(target, old, StandardCopyOption.ATOMIC_MOVE);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        for (Path entry : deepestFirst(old)) {
            Path relative = old.relativize(entry);
            if (!ours.test(relative)) {
                keep(entry, target.resolve(relative));
            }
            Files.deleteIfExists(entry);
        }
    }

    private static void keep(Path entry, Path place) throws IOException {
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
            Files.createDirectories(place);
        } else if (Files.exists(place, LinkOption.NOFOLLOW_LINKS)) {
            keep(entry, place.resolveSibling("kept-" + place.getFileName()));
        } else {
            Files.createDirectories(place.resolveSibling(""));
            Files.move(entry, place);
        }
    }

    @Override
    public void close() {
        delete(draft);
        Runtime.getRuntime().removeShutdownHook(cleanUp);
    }

    /** A random name, because processes on several machines may write the same file. */
    private static Path sibling(Path target, String state) {
        return target.resolveSibling("." + target.getFileName() + "." + state + "-"
                + Long.toUnsignedString(UUID.randomUUID().getLeastSignificantBits(), 36));
    }

    /** Deletes a file, or a folder with all that it holds, if it is there. */
    public static void delete(Path root) {
        try {
            for (Path entry : Files.exists(root) ? deepestFirst(root) : List.<Path>of()) {
                Files.deleteIfExists(entry);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> deepestFirst(Path root) throws IOException {
        try (Stream<Path> entries = Files.walk(root)) {
            return entries.sorted(Comparator.reverseOrder()).toList();
        }
    }
}
