package org.pathline.io.source;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Predicate;
import org.pathline.io.text.TextFile;
import org.pathline.runtime.MemoryBudget;
import org.pathline.tracks.InputException;

/** What the readers of binary files share. */
public final class BinaryFiles {
    private static final String HDF5 = "\u0089HDF";
    // No compression of real numbers comes near this.
    private static final long MOST_VALUES_A_BYTE = 100;

    private BinaryFiles() {}

    public static boolean startsWith(Source source, String signature) {
        try (InputStream in = Files.newInputStream(source.path)) {
            return new String(in.readNBytes(signature.length()), StandardCharsets.ISO_8859_1).equals(signature);
        } catch (IOException e) {
            return false;
        }
    }

    public static boolean isHdf5(Source source) {
        return startsWith(source, HDF5);
    }

    /** Whether a source is HDF5 with an entry of a name. */
    public static boolean hasEntry(Source source, String name) {
        return isHdf5(source, file -> file.getChildren().containsKey(name));
    }

    /** Whether a source is HDF5 that passes a test. */
    public static boolean isHdf5(Source source, Predicate<HdfFile> test) {
        try {
            return isHdf5(source) && withHdf5(source, test::test);
        } catch (InputException e) {
            return false;
        }
    }

    public static <T> T withHdf5(Source source, Function<HdfFile, T> reader) {
        return guarded(source.path, "HDF5", () -> {
            try (HdfFile file = new HdfFile(source.path)) {
                return reader.apply(file);
            }
        });
    }

    /** Runs a library on a file. Libraries trust the sizes that a file states, so a damaged one can fail in any way. */
    public static <T> T guarded(Path path, String kind, Callable<T> reader) {
        try {
            return reader.call();
        } catch (InputException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            throw new InputException(
                    path + ": the " + kind + " file is damaged, or too large for "
                            + MemoryBudget.ofHeap().heapBytes() / (1 << 20) + " MB of memory.",
                    e);
        } catch (Exception | StackOverflowError | InternalError e) {
            throw TextFile.unreadable(
                    path,
                    new IOException(
                            "it is damaged, or not the " + kind + " file that was expected (" + e.getMessage() + ")",
                            e));
        }
    }

    /** The contents of a dataset, unless it claims more than its file can hold. */
    public static Object contents(Source source, Dataset dataset) {
        if (dataset.getSize() > MOST_VALUES_A_BYTE * source.path.toFile().length()) {
            throw new InputException(source.path + ": " + TextFile.quote(dataset.getName()) + " claims "
                    + dataset.getSize() + " values, more than the file can hold.");
        }
        return dataset.isEmpty() ? new double[0] : dataset.getData();
    }

    public static Column column(Source source, Dataset dataset) {
        return Column.of(contents(source, dataset));
    }

    /** An attribute as text; empty if a node lacks it. */
    public static String attribute(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        return attribute == null || attribute.isEmpty() ? "" : String.valueOf(attribute.getData());
    }
}
