package org.pathline.scene;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * One thing in a scene.
 *
 * @param meshes one for each time, or a single one that stays
 */
public record Layer(String name, List<Mesh> meshes, Colouring colouring) {
    /**
     * How values turn into colours.
     *
     * @param label for a colour bar; empty if the colours are only two
     */
    public record Colouring(String label, ColourMap map, double min, double max) {
        /** Red for +1 and blue for -1. */
        static final Colouring SIGN = new Colouring("", ColourMap.DIVERGING, -1.6, 1.6);

        public static Colouring spanning(String label, List<Mesh> meshes) {
            DoubleSummaryStatistics range = meshes.stream()
                    .flatMapToDouble(mesh -> Arrays.stream(mesh.value()))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            return range.getCount() == 0
                    ? new Colouring(label, ColourMap.SEQUENTIAL, 0, 1)
                    : new Colouring(label, ColourMap.SEQUENTIAL, range.getMin(), range.getMax());
        }

        public int rgb(double value) {
            double fraction = (value - min) / (max - min);
            // The darkest colours would hide the shading.
            return map.rgb(map == ColourMap.SEQUENTIAL ? 0.2 + 0.8 * (fraction > 0 ? fraction : 0) : fraction);
        }
    }

    public Mesh at(int time) {
        return meshes.get(Math.min(time, meshes.size() - 1));
    }
}
