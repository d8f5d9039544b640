package org.pathline.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;
import org.pathline.io.result.FlowTable;
import org.pathline.io.result.Staging;
import org.pathline.pipeline.Progress;

/**
 * The particles.csv of a job. The process that holds the job's lock adds frames to its end, which spares a second copy
 * of the largest file. Each has a mark, with its end and its checksum. Shards leave their frames in parts.
 */
final class GrowingTable {
    private static final int MARK_BYTES = 2 * Long.BYTES;
    private static final int BUFFER_BYTES = 1 << 16;

    private final JobFolder folder;
    private final String job;
    private final Path file;
    private int frames;
    private long bytes;

    /** Takes over the frames that are whole. A machine that went down may have saved a mark and not its rows. */
    GrowingTable(JobFolder folder, String job) {
        this.folder = folder;
        this.job = job;
        file = folder.draft().resolve("particles.csv");
        try (InputStream rows = Files.newInputStream(file)) {
            ByteBuffer marks = ByteBuffer.wrap(Files.readAllBytes(folder.marks()));
            while (marks.remaining() >= MARK_BYTES) {
                long end = marks.getLong();
                if (marks.getLong() != copy(rows, end - bytes, frames, OutputStream.nullOutputStream())) {
                    break;
                }
                frames++;
                bytes = end;
            }
        } catch (IOException e) {
            // The rest is written again.
        }
    }

    boolean holds(int frame) {
        try {
            return frame < frames
                    || (Files.exists(folder.rows(frame)) && copyPart(frame, OutputStream.nullOutputStream()));
        } catch (IOException e) {
            return false;
        }
    }

    /** For any process. A part ends in its checksum. */
    void leavePart(int frame, FlowTable table) {
        folder.requireStill(job);
        Staging.replace(folder.rows(frame), out -> {
            CheckedOutputStream checked = new CheckedOutputStream(out, checksumOf(frame));
            table.writeFrame(frame, checked);
            new DataOutputStream(out).writeLong(checked.getChecksum().getValue());
        });
    }

    /** For the process that holds the lock. */
    void add(int frame, FlowTable table) {
        if (frame == frames) {
            append(table, out -> table.writeFrame(frame, out));
        } else if (frame > frames) {
            leavePart(frame, table);
        }
    }

    /** Takes in the parts of all the frames that are left. */
    void complete(int all, FlowTable table, Progress progress) {
        while (frames < all) {
            progress.update("Writing the particles", (double) frames / all);
            append(table, out -> {
                if (!copyPart(frames, out)) {
                    throw new IOException(folder.rows(frames) + " is damaged");
                }
            });
        }
        if (file.toFile().length() > bytes) {
            append(file, bytes, out -> {});
        }
    }

    /** Returns whether it was whole. */
    private boolean copyPart(int frame, OutputStream out) throws IOException {
        try (DataInputStream part = new DataInputStream(Files.newInputStream(folder.rows(frame)))) {
            return copy(part, Files.size(folder.rows(frame)) - Long.BYTES, frame, out) == part.readLong();
        }
    }

    /** Returns the checksum of what it copied. */
    private long copy(InputStream in, long count, int frame, OutputStream out) throws IOException {
        Checksum checksum = checksumOf(frame);
        byte[] buffer = new byte[BUFFER_BYTES];
        for (long left = count; left > 0; left -= BUFFER_BYTES) {
            int length = (int) Math.min(left, BUFFER_BYTES);
            new DataInputStream(in).readFully(buffer, 0, length);
            checksum.update(buffer, 0, length);
            out.write(buffer, 0, length);
        }
        return checksum.getValue();
    }

    /** It starts from the job and the frame, so that the rows of no other pass for these. */
    private Checksum checksumOf(int frame) {
        Checksum checksum = new CRC32();
        checksum.update((job + frame).getBytes(UTF_8));
        return checksum;
    }

    private void append(FlowTable table, Staging.Content rows) {
        Checksum checksum = checksumOf(frames);
        bytes = append(file, bytes, out -> {
            OutputStream checked = new CheckedOutputStream(out, checksum);
            if (frames == 0) {
                table.writeHeading(checked);
            }
            rows.writeTo(checked);
        });
        append(
                folder.marks(),
                (long) MARK_BYTES * frames++,
                out -> out.write(ByteBuffer.allocate(MARK_BYTES)
                        .putLong(bytes)
                        .putLong(checksum.getValue())
                        .array()));
    }

    /** Replaces all that a file holds from some place on, and returns its new length. */
    private static long append(Path file, long place, Staging.Content content) {
        try (FileChannel channel = FileChannel.open(file, CREATE, WRITE)) {
            OutputStream out = new BufferedOutputStream(
                    Channels.newOutputStream(channel.truncate(place).position(place)), BUFFER_BYTES);
            content.writeTo(out);
            out.flush();
            return channel.position();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
