package org.pathline.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pathline.io.result.Staging;
import org.pathline.tracks.InputException;

/**
 * The folder of a result that is not finished, named DIR.unfinished. Each file in it but the {@link GrowingTable}
 * appears whole or not at all, so processes may fill it side by side, and any of them may be killed.
 */
final class JobFolder {
    private static final String LOCK = "pathline.lock";
    // A run that has just been killed keeps its lock until its memory is released.
    private static final Duration TIME_TO_DIE = Duration.ofSeconds(2);

    /** Where the result goes when it is finished. */
    final Path target;

    final Path root;

    JobFolder(Path result) {
        try {
            target = Files.exists(result)
                    ? result.toRealPath()
                    : result.toAbsolutePath().normalize();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        root = target.resolveSibling(target.getFileName() + ".unfinished");
    }

    /** What becomes the result folder. */
    Path draft() {
        return root.resolve("result");
    }

    Path description() {
        return root.resolve("job.json");
    }

    Path tracks(int frame) {
        return root.resolve("tracks").resolve(frame + ".bin");
    }

    /** Written after the frame's model files, so it marks them as done. */
    Path summary(int frame) {
        return root.resolve("frames").resolve(frame + ".json");
    }

    /** How much of the draft's particles.csv is whole. */
    Path marks() {
        return root.resolve("frames").resolve("table.marks");
    }

    /** The frame's part of particles.csv, if it could not go there at once. */
    Path rows(int frame) {
        return root.resolve("frames").resolve(frame + ".csv");
    }

    /** Makes the folders of a job with a fingerprint. */
    void prepare(String job) {
        Stream.of(draft(), root.resolve("tracks"), tag(job)).forEach(Staging::makeFolder);
    }

    /** False once the job has been finished, or another has taken its place. */
    boolean isStill(String job) {
        return Files.exists(tag(job));
    }

    /** A shard that comes late must not write into a job that is not its own. */
    void requireStill(String job) {
        if (!isStill(job)) {
            throw new InputException("The job in " + root + " was finished or replaced meanwhile.");
        }
    }

    private Path tag(String job) {
        return root.resolve("frames").resolve(job);
    }

    boolean isBegun() {
        return Files.exists(description()) && Files.isDirectory(draft());
    }

    /** Runs an action that no other reconstruction may disturb. The folder goes unless it then holds a begun job. */
    <T> T exclusively(Supplier<T> action) {
        String[] entries = Files.exists(root) ? root.toFile().list() : new String[0];
        if (entries == null || (entries.length > 0 && !Files.exists(root.resolve(LOCK)))) {
            throw new InputException(root + " is in the way, and is not Pathline's. Name another result.");
        }
        FileChannel lock = lock();
        try (lock) {
            try {
                return action.get();
            } finally {
                // While it is still locked, or this could delete what the next run has begun.
                if (!isBegun()) {
                    clear();
                    Staging.deletePartials(root);
                    Files.delete(root.resolve(LOCK));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            // This fails unless it is empty.
            root.toFile().delete();
        }
    }

    /** Forgets all work. */
    void clear() {
        Path discarded = root.resolve("discarded");
        for (Path part : List.of(description(), root.resolve("frames"), draft(), root.resolve("tracks"))) {
            // Under another name, no shard can add to it while it is deleted.
            if (!part.toFile().renameTo(discarded.toFile())) {
                Staging.delete(part);
            }
            Staging.delete(discarded);
        }
    }

    private FileChannel lock() {
        return tryLock()
                .or(() -> {
                    LockSupport.parkNanos(TIME_TO_DIE.toNanos());
                    return tryLock();
                })
                .orElseThrow(() -> new InputException("Another run is writing " + target + "."));
    }

    private Optional<FileChannel> tryLock() {
        try {
            FileChannel channel = FileChannel.open(
                    Files.createDirectories(root).resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            // The last holder may have deleted the file since it was opened.
            if (isTaken(channel) || !Files.exists(root.resolve(LOCK))) {
                channel.close();
                return Optional.empty();
            }
            return Optional.of(channel);
        } catch (IOException e) {
            throw new InputException(target + ": cannot write there (" + e + ").", e);
        }
    }

    private static boolean isTaken(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (IOException e) {
            // Some clusters' file systems have no locks.
            return false;
        }
    }
}
