package org.pathline.io.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.field.Precision;

class ArrayFileTest {
    @TempDir
    Path folder;

    private Path write(ArrayWriter arrays) {
        Path file = folder.resolve("arrays.bin");
        arrays.write(file);
        return file;
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 8})
    void aColumnKeepsEveryBitInAsManyBytesAsItUses(int bytes) throws IOException {
        // Longer than the writer's buffer.
        int rows = 100_000;
        double[][] table = Precision.cut(
                new double[][] {new Random(bytes).doubles(rows, -1, 1).toArray()}, bytes);
        table[0][0] = Double.NaN;
        table[0][1] = -0.0;
        table[0][2] = Double.NEGATIVE_INFINITY;
        Path file = write(new ArrayWriter().put("table", table));
        assertThat(Arrays.mismatch(ArrayFile.read(file).take("table", 1)[0], table[0]))
                .isEqualTo(-1);
        assertThat(Files.size(file)).isBetween((long) bytes * rows, (long) bytes * rows + 40);
    }

    @Test
    void wholeNumbersOfAnySizeOrNoneComeBack() {
        long[] wide = {0, 1, -1, Long.MAX_VALUE, Long.MIN_VALUE};
        long[] narrow = {0, 255, 256};
        ArrayFile read = ArrayFile.read(write(new ArrayWriter()
                .putWhole("n", narrow)
                .putWhole("none", new long[0])
                .putWhole("wide", wide)));
        assertThat(read.whole("n")).containsExactly(narrow);
        assertThat(read.whole("none")).isEmpty();
        assertThat(read.whole("wide")).containsExactly(wide);
    }
}
