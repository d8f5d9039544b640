package org.pathline.io.result;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.pathline.geometry.Mask;

/** A mask as named arrays. */
public final class MaskCodec {
    private static final String TIMES = "times";

    private MaskCodec() {}

    public static ArrayWriter arrays(Mask mask) {
        ArrayWriter file = new ArrayWriter()
                .put("origin", mask.origin())
                .put("spacing", mask.spacing())
                .putWhole("size", Arrays.stream(mask.size()).asLongStream().toArray())
                .put(TIMES, mask.times());
        IntStream.range(0, mask.solid().size())
                .forEach(frame ->
                        file.putWhole(solid(frame), mask.solid().get(frame).toLongArray()));
        return file;
    }

    static Mask read(ArrayFile file) {
        // Before format version 8, a mask has one frame.
        double[] times = file.has(TIMES) ? file.take(TIMES, 1)[0] : new double[1];
        return new Mask(
                file.take("origin", 1)[0],
                file.take("spacing", 1)[0],
                Arrays.stream(file.whole("size")).mapToInt(Math::toIntExact).toArray(),
                IntStream.range(0, times.length)
                        .mapToObj(frame -> BitSet.valueOf(file.whole(solid(frame))))
                        .toList(),
                times);
    }

    private static String solid(int frame) {
        return frame == 0 ? "solid" : "solid_" + frame;
    }
}
