package org.pathline.io.result;

import java.util.Arrays;
import org.pathline.field.grid.Nodes;

/** The grid of a spline. */
final class NodesCodec {
    private NodesCodec() {}

    static ArrayWriter write(Nodes nodes, ArrayWriter file) {
        return file.put("grid_origin", nodes.origin())
                .put("grid_spacing", nodes.spacing())
                .putWhole(
                        "grid_size", Arrays.stream(nodes.size()).asLongStream().toArray());
    }

    static Nodes read(ArrayFile file) {
        int[] size = Arrays.stream(file.whole("grid_size"))
                .mapToInt(Math::toIntExact)
                .toArray();
        return new Nodes(file.take("grid_origin", 1)[0], file.take("grid_spacing", 1)[0][0], size);
    }
}
