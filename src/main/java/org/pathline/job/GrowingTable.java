package org.pathline.job;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pathline.io.result.FlowTable;
import org.pathline.io.result.Json;
import org.pathline.io.result.Staging;
import org.pathline.pipeline.Progress;

/**
 * The particles.csv of a job. The process that holds the job's lock adds frames to its end, which spares a second copy
 * of the largest file. A mark tells how much of it is whole. Shards leave their frames in parts.
 */
final class GrowingTable {
    private final JobFolder folder;
    private final Path file;
    private Mark mark;

    private record Mark(int frames, long bytes) {}

    GrowingTable(JobFolder folder) {
        this.folder = folder;
        file = folder.draft().resolve("particles.csv");
        Mark saved = Files.exists(folder.mark()) ? Json.read(folder.mark(), Mark.class) : null;
        // A machine that went down may have saved the mark and not the rows.
        mark = saved != null && saved.bytes <= file.toFile().length() ? saved : new Mark(0, 0);
    }

    boolean holds(int frame) {
        return frame < mark.frames || Files.exists(folder.rows(frame));
    }

    /** For any process. */
    void leavePart(int frame, FlowTable table) {
        Staging.writeFile(folder.rows(frame), true, out -> table.writeFrame(frame, out));
    }

    /** For the process that holds the lock. */
    void add(int frame, FlowTable table) {
        if (frame == mark.frames) {
            append(table, out -> table.writeFrame(frame, out));
        } else {
            leavePart(frame, table);
        }
    }

    /** Takes in the parts of all the frames that are left. */
    void complete(int frames, FlowTable table, Progress progress) {
        while (mark.frames < frames) {
            progress.update("Writing the particles", (double) mark.frames / frames);
            Path part = folder.rows(mark.frames);
            append(table, out -> Files.copy(part, out));
        }
    }

    private void append(FlowTable table, Staging.Content rows) {
        try (FileChannel channel = FileChannel.open(file, CREATE, WRITE)) {
            channel.truncate(mark.bytes).position(mark.bytes);
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
            if (mark.frames == 0) {
                table.writeHeading(out);
            }
            rows.writeTo(out);
            out.flush();
            mark = new Mark(mark.frames + 1, channel.position());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Json.write(mark, folder.mark());
    }
}
