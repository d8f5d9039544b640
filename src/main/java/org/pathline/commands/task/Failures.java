package org.pathline.commands.task;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.pathline.runtime.Build;
import org.pathline.runtime.MemoryBudget;
import org.pathline.tracks.InputException;

/** Says what went wrong, for any front door. */
public final class Failures {
    private Failures() {}

    public static String explain(Throwable failure) {
        if (failure instanceof InputException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return "Out of memory with " + MemoryBudget.ofHeap().heapBytes() / (1 << 20)
                    + " MB. Give Java more (-Xmx), or select fewer samples with --frames or --box.";
        }
        if (failure instanceof UncheckedIOException) {
            return "A file could not be written or read: "
                    + String.valueOf(failure.getMessage()).replace("java.io.IOException: ", "");
        }
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return "This is a fault in Pathline " + Build.CURRENT + ", not in your data. Please report it:\n" + trace;
    }
}
